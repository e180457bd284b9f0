/* The six calls and the four globals. termcap-ts does the work, and this file owns the memory. */
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include "host.h"
#include "termcap.h"

/* The size that an area is taken to have. Entries used to be no longer, so programs allow that much. */
#define AREA_SIZE 1024

int HOST(tgetent)(char *bp, const char *name);
int HOST(tgetnum)(const char *id);
int HOST(tgetflag)(const char *id);
int HOST(tputs)(const char *cp, int affcnt, int (*outc)(int), int pc, int speed);
/* tgetstr and tgoto give the size of a string with its NUL, or 0 if there is none. copy_result then fetches it. */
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

/* A program never frees what tgetstr gives, so equal strings share one copy on the heap. */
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
  /* A pointer that is not where the last call left it begins a new area. */
  if (*area != end) start = end = *area;
  if (end - start + size > AREA_SIZE) return fetch_to_heap(size);
  host_copy_result(end);
  *area = end += size;
  return end - size;
}
