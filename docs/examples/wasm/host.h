/* HOST(name) declares a function that run-wasm.ts supplies. Each C file's are in the TypeScript file of the same name. */
#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name
