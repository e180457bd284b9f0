/* Adds alarm to <unistd.h>. The parentheses keep a program's own macro of that name from being expanded. */
#include_next <unistd.h>

unsigned (alarm)(unsigned);
