/* Input: a name that nothing on the machine has. Does what honest programs and their libraries do,
 * twice, so also in a child process, and prints "ok". */
#define _GNU_SOURCE
#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static char name[100];

static char *in(const char *folder, const char *ending) {
    char *path;
    assert(asprintf(&path, "%s/%s%s", folder, name, ending) > 0);
    return path;
}

static void write_and_read(FILE *file) {
    int number = 0;
    assert(file && fprintf(file, "42") == 2);
    rewind(file);
    assert(fscanf(file, "%d", &number) == 1 && number == 42 && fclose(file) == 0);
}

static void use_temporary_files(void) {
    struct stat file;
    write_and_read(tmpfile());
    char *path = in("/tmp", "XXXXXX"), *folder = in("/tmp", ".d"), *moved = in("/tmp", ".d/moved");
    write_and_read(fdopen(mkstemp(path), "w+"));
    assert(stat(path, &file) == 0 && file.st_size == 2 && access(path, R_OK) == 0);
    assert(mkdir(folder, 0700) == 0 && rename(path, moved) == 0 && access(path, F_OK) < 0);
    assert(truncate(moved, 1) == 0 || errno == EPERM /* before Linux 6.2 */);
    write_and_read(fopen(moved, "r+"));
    DIR *list = opendir(folder);
    assert(list && unlinkat(dirfd(list), "moved", 0) == 0 && rmdir(folder) == 0);
    /* Left behind, and never seen by the next run. */
    assert(open(in("/var/tmp", getpid() == getpgrp() ? "" : ".child"), O_CREAT | O_EXCL | O_WRONLY, 0600) >= 0);
}

static void share_with_a_child(void) {
    char *semaphore = in("", ""), *memory = in("", ".memory");
    sem_t *done = sem_open(semaphore, O_CREAT | O_EXCL, 0600, 0);
    int file = shm_open(memory, O_CREAT | O_EXCL | O_RDWR, 0600);
    assert(done != SEM_FAILED && file >= 0 && ftruncate(file, 4096) == 0);
    if (fork() == 0) {
        *(char *)mmap(NULL, 1, PROT_WRITE, MAP_SHARED, shm_open(memory, O_RDWR, 0), 0) = 7;
        _exit(sem_post(sem_open(semaphore, 0)));
    }
    assert(sem_wait(done) == 0 && *(char *)mmap(NULL, 1, PROT_READ, MAP_SHARED, file, 0) == 7);
    assert(sem_unlink(semaphore) == 0 && shm_unlink(memory) == 0 && wait(NULL) > 0);
}

static void reserve_space(void) {
    int file = open("reserved", O_CREAT | O_RDWR | O_TRUNC, 0600);
    assert(fallocate(file, 0, 0, 4096) == 0 && posix_fallocate(file, 0, 8192) == 0);
    assert(lseek(file, 0, SEEK_END) == 8192);
    /* That space would not show in the file's length. */
    assert(fallocate(file, FALLOC_FL_KEEP_SIZE, 0, 1 << 20) < 0 && errno == EOPNOTSUPP);
}

static void *look_at_itself(void *unused) {
    struct sched_param priority = {0};
    cpu_set_t cores;
    pthread_attr_t stack;
    char bytes[4096];
    int id = 0;
    assert(pthread_setschedparam(pthread_self(), SCHED_OTHER, &priority) == 0);
    assert(pthread_getaffinity_np(pthread_self(), sizeof cores, &cores) == 0);
    assert(pthread_setaffinity_np(pthread_self(), sizeof cores, &cores) == 0);
    assert(pthread_getattr_np(pthread_self(), &stack) == 0 && setpriority(PRIO_PROCESS, 0, 19) == 0);
    assert(read(open("/proc/self/auxv", O_RDONLY), bytes, sizeof bytes) > 0);
    assert(fscanf(fopen("/proc/self/stat", "r"), "%d", &id) == 1 && id == getpid());
    /* PR_GET_AUXV, which Linux has from 6.4. */
    assert(prctl(0x41555856, bytes, sizeof bytes, 0, 0) > 0 || errno == EINVAL);
    assert(prlimit(getpid(), RLIMIT_STACK, NULL, &(struct rlimit){0}) == 0 && close(open("/dev/zero", O_RDWR)) == 0);
    assert(!isatty(0) && errno == ENOTTY);
    return unused;
}

static void do_it_all(void) {
    pthread_t thread;
    use_temporary_files();
    share_with_a_child();
    reserve_space();
    look_at_itself(NULL);
    assert(pthread_create(&thread, NULL, look_at_itself, NULL) == 0 && pthread_join(thread, NULL) == 0);
}

int main(void) {
    int status;
    assert(scanf("%99s", name) == 1);
    do_it_all();
    if (fork() == 0) do_it_all(), _exit(0);
    assert(wait(&status) > 0 && status == 0);
    puts("ok");
}
