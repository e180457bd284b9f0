/* Macros and declarations that the C files of this folder share. The headers in setjmp/ stand apart, termio.h and
 * the others too, so that a program with its own stubs for them can leave that folder out. */

/* HOST(name) declares host_name, a function that is imported from TypeScript. Most C files import from the
 * TypeScript file of the same name, as termcap.c does from termcap.ts. */
#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name

/* Marks a definition that gives way to the program's own, if the program has one. */
#define WEAK __attribute__((weak))

/* Gives a function its name in the linker alone, so that a porter's -include header may declare that name in any way. */
#define LINKED_AS(name) __asm__(#name)

/* Sets the modes as stty() does, but takes tcsetattr's "when" argument, such as TCSANOW or TCSAFLUSH. */
struct sgttyb;
int wasm_set_sgtty(int fd, int when, const struct sgttyb *sg);

/* Carries out a request for BSD's struct tchars or struct ltchars. */
int wasm_ioctl_chars(int fd, int request, char *chars);
