/* The interface of termcap(3x), for a program that is compiled to WebAssembly. */
#ifndef TERMCAP_H
#define TERMCAP_H

extern char PC;
extern char *BC, *UP;
extern short ospeed;

int tgetent(char *bp, const char *name);
int tgetnum(const char *id);
int tgetflag(const char *id);
char *tgetstr(const char *id, char **area);
char *tgoto(const char *cm, int destcol, int destline);
int tputs(const char *cp, int affcnt, int (*outc)(int));

#endif
