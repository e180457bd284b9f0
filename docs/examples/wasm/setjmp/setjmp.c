/* The functions that clang calls in place of setjmp and _longjmp. A jump is a WebAssembly exception. Each function that
 * has called setjmp catches it, asks for the label to go to, and throws it on if the answer is 0. */
#include <signal.h>
#include "setjmp.h"

/* clang's number for the tag, or kind, of a jump's exception. From version 22 it leaves the tag for us to define. */
#define LONGJMP_TAG 1
#if __clang_major__ >= 22
__asm__(".weak __c_longjmp\n.tagtype __c_longjmp i32\n__c_longjmp:");
#endif

/* The jump that is under way. clang's code reads both members. */
static struct {
  struct wasm_jmp_buf *env;
  int value;
} jump;

void __wasm_setjmp(jmp_buf env, int label, void *call) {
  env->call = call;
  env->label = label;
  sigprocmask(SIG_BLOCK, 0, &env->mask);
}

int __wasm_setjmp_test(jmp_buf env, void *call) { return env->call == call ? env->label : 0; }

__attribute__((noreturn)) void __wasm_longjmp(jmp_buf env, int value) {
  jump.env = env;
  jump.value = value ? value : 1;
  __builtin_wasm_throw(LONGJMP_TAG, &jump);
  __builtin_unreachable();
}

void longjmp(jmp_buf env, int value) {
  sigprocmask(SIG_SETMASK, &env->mask, 0);
  __wasm_longjmp(env, value);
}

struct wasm_jmp_buf *wasm_prepare_sigsetjmp(sigjmp_buf env, int saves_mask) {
  env->siglongjmp_sets_mask = saves_mask;
  return env;
}

void siglongjmp(sigjmp_buf env, int value) {
  if (env->siglongjmp_sets_mask) longjmp(env, value);
  __wasm_longjmp(env, value);
}

/* Before version 19, clang calls these four in place of the two __wasm_setjmp functions. It allocates a table for each
 * call of a function, so the table's address identifies the call. "TempRet0" carries a second result. */
static int second_result;
int getTempRet0(void) { return second_result; }
void setTempRet0(int value) { second_result = value; }

void *saveSetjmp(jmp_buf env, int label, void *table, int size) {
  __wasm_setjmp(env, label, table);
  second_result = size;
  return table;
}

int testSetjmp(int id, void *table, int size) { return (void)id, (void)size, __wasm_setjmp_test(jump.env, table); }
