/* setjmp and longjmp. As in BSD, they save and restore the signal mask, and the forms that start with _ do not. */
#ifndef WASM_SETJMP_H
#define WASM_SETJMP_H

typedef struct wasm_jmp_buf {
  void *call; /* Identifies one call of the function that the setjmp stands in. */
  int label;  /* Which of that function's setjmps it is. */
  int siglongjmp_sets_mask;
  unsigned long long mask;
} jmp_buf[1], sigjmp_buf[1];

int setjmp(jmp_buf) __attribute__((returns_twice));
void _longjmp(jmp_buf, int) __attribute__((noreturn));
void siglongjmp(sigjmp_buf, int) __attribute__((noreturn));

/* These are macros, since clang does not know sigsetjmp, and makes no difference between longjmp and _longjmp. */
#define sigsetjmp(env, saves_mask) setjmp(wasm_prepare_sigsetjmp(env, saves_mask))
#define _setjmp setjmp
#define longjmp wasm_longjmp
struct wasm_jmp_buf *wasm_prepare_sigsetjmp(sigjmp_buf, int);
void wasm_longjmp(jmp_buf, int) __attribute__((noreturn));

#endif
