/* HOST(name) declares host_name, which TypeScript supplies: termcap.ts for termcap.c, and so on. */
#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name
