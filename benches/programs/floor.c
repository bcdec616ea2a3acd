/* The least that any judge must do: start a program on each input, and wait for it. */
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

int main(int count, char **arguments, char **environment) {
    char *command[] = {arguments[1], 0};
    for (int input = 2; input < count; input++) {
        posix_spawn_file_actions_t streams;
        pid_t child;
        int status;
        posix_spawn_file_actions_init(&streams);
        posix_spawn_file_actions_addopen(&streams, 0, arguments[input], O_RDONLY, 0);
        posix_spawn_file_actions_addopen(&streams, 1, "/dev/null", O_WRONLY, 0);
        if (posix_spawn(&child, command[0], &streams, 0, command, environment)) return 1;
        if (waitpid(child, &status, 0) < 0 || status) return 1;
        posix_spawn_file_actions_destroy(&streams);
    }
}
