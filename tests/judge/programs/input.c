/* Reads its input by name and by mapping, tries to change it, and prints "ok" by name. */
#include <assert.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

int main(void) {
    struct stat file;
    assert(fstat(0, &file) == 0);
    char *mapped = mmap(NULL, file.st_size, PROT_READ, MAP_PRIVATE, 0, 0);
    assert(mapped != MAP_FAILED && mapped[0] == 'x');
    char *shared = mmap(NULL, file.st_size, PROT_READ, MAP_SHARED, 0, 0);
    assert(shared != MAP_FAILED && mprotect(shared, 1, PROT_WRITE) < 0);
    assert(mprotect(mapped, 1, PROT_READ | PROT_WRITE) == 0);
    mapped[0] = 'y';
    assert(shared[0] == 'x' && fgetc(fopen("/dev/stdin", "r")) == 'x');

    int ends[] = {0, open("/dev/stdin", O_RDWR), open("/proc/self/fd/0", O_RDONLY | O_TRUNC)};
    for (int i = 0; i < 3; i++) {
        assert(write(ends[i], "y", 1) < 0 && ftruncate(ends[i], 0) < 0);
        fchmod(ends[i], 0);
        assert(fstat(0, &file) == 0 && (file.st_mode & S_IRUSR));
        assert(mmap(NULL, 1, PROT_WRITE, MAP_SHARED, ends[i], 0) == MAP_FAILED);
    }
    assert(truncate("/dev/stdin", 0) < 0);
    return fputs("ok\n", fopen("/dev/stdout", "w")) < 0;
}
