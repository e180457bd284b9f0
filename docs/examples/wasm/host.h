/* What the C files of this folder share. */

/* HOST(name) declares host_name, which TypeScript supplies: termcap.ts for termcap.c, and so on. */
#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name

/* Marks a definition that gives way to the program's own, if the program has one. */
#define WEAK __attribute__((weak))

/* stty, with tcsetattr's choice of when the change is made. */
struct sgttyb;
int wasm_set_sgtty(int fd, int when, const struct sgttyb *sg);
