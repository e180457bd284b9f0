/* termcap's six functions and four globals, for C. termcap-ts does the work, and this file allocates the C strings. */
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include "host.h"
#include "termcap.h"

/* The assumed size of the buffer (the "area") that a program passes to tgetstr. Classic entries were at most 1024
 * bytes long, so programs allow that much. */
#define AREA_SIZE 1024

int HOST(tgetent)(char *bp, const char *name);
int HOST(tgetnum)(const char *id);
int HOST(tgetflag)(const char *id);
int HOST(tputs)(const char *cp, int affcnt, int (*outc)(int), int pc, int speed);
/* host_tgetstr and host_tgoto return only the size of their string with its NUL, or 0 if there is none.
 * host_copy_result then copies that string into C's memory. */
size_t HOST(tgetstr)(const char *id);
size_t HOST(tgoto)(const char *cm, int destcol, int destline, const char *bc, const char *up);
void HOST(copy_result)(char *to);

/* Many old programs define the globals themselves. */
WEAK char PC, *BC, *UP;
WEAK short ospeed;

int tgetent(char *bp, const char *name) { return host_tgetent(bp, name); }
int tgetnum(const char *id) { return host_tgetnum(id); }
int tgetflag(const char *id) { return host_tgetflag(id); }
int tputs(const char *cp, int affcnt, int (*outc)(int)) { return host_tputs(cp, affcnt, outc, PC, ospeed); }

static char *fetch(char *old, size_t size) {
  char *string = realloc(old, size);
  if (!string) abort();
  host_copy_result(string);
  return string;
}

/* tgoto's result lasts until the next call, and may be of any length. */
char *tgoto(const char *cm, int destcol, int destline) {
  static char *result;
  return result = fetch(result, host_tgoto(cm, destcol, destline, BC, UP));
}

static int compare(const void *a, const void *b) { return strcmp(a, b); }

/* Copies host_tgetstr's last result to the heap. A program never frees what tgetstr returns, so equal strings share
 * one copy. */
static char *fetch_to_heap(size_t size) {
  static void *strings;
  char *string = fetch(NULL, size), **kept = tsearch(string, &strings, compare);
  if (!kept) abort();
  if (*kept != string) free(string);
  return *kept;
}

char *tgetstr(const char *id, char **area) {
  static char *start, *end;
  size_t size = host_tgetstr(id);
  if (size == 0) return NULL;
  if (!area || !*area) return fetch_to_heap(size);
  /* If *area is not where the last call left it, assume that the program has passed a new buffer. */
  if (*area != end) start = end = *area;
  if (end - start + size > AREA_SIZE) return fetch_to_heap(size);
  host_copy_result(end);
  *area = end += size;
  return end - size;
}
