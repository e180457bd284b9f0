// Each call that takes a path reaches the same file in WebAssembly as in the native build.
import { outputOf, run, writeFile } from "../support/helpers";
import { build, BUILDS, program, runWasm } from "./wasm";

/** Each file holds its own path. A `..` that is taken off as text leads to the one of the same name at the top. */
const TREE = String.raw`mkdir -p real/sub real/empty real/$(printf '\351')/in empty
  for name in conf x real/conf real/x real/$(printf '\351')/x; do printf %s $name >$name; done
  ln -s real/sub link; ln -s "$PWD/real/sub" absolute; ln -s real/$(printf '\351')/in latin; ln -s loop loop
  ln -s ../conf real/sub/conf; ln -s ../new real/sub/dangling; ln -s link/../x indirect; ln -s real/empty hollow`;
const LISTING = `find . -printf '%p %y %l %n\n' | sort; find . ! -newermt 1971-01-01; grep -r '' . | sort`;

const HELPERS = `#include <dirent.h>
  #include <sys/stat.h>
  static struct stat status;
  static const struct timespec LONG_AGO[] = {{9, 0}, {9, 0}};
  static char text[99];
  static int saved(int fd) { return fd < 0 ? -1 : write(fd, "saved", 5); }
  static int save(const char *path) { return saved(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666)); }
  static int size(int result) { return result < 0 ? -1 : S_ISDIR(status.st_mode) ? 0 : status.st_size; }
  static int folder(const char *path) { return open(path, O_RDONLY | O_DIRECTORY); }
  static int count(DIR *entries) {
    int visible = 0;
    for (struct dirent *entry; (entry = readdir(entries));) visible += *entry->d_name != '.';
    return visible;
  }
  #define NAMED(code) errno == code ? #code :
  static void show(int result) {
    if (result >= 0) printf("%d\\n", result);
    else puts(NAMED(ENOENT) NAMED(ENOTDIR) NAMED(ELOOP) NAMED(EEXIST) NAMED(ENAMETOOLONG) "refused");
  }`;

/** Each row is a C expression, and its value or error. It starts in a tree of its own. */
const CALLS = {
  open: [
    [`save("link/conf")`, 5],
    [`save("link/../x")`, 5],
    [`save("absolute/../x")`, 5],
    [`save("indirect")`, 5],
    [`save("link/dangling")`, 5],
    [`save("latin/../x")`, 5],
    [`save("link/../\\351/\\377")`, 5],
    [`save("link//.././/sub/../x")`, 5],
    [`save("missing/../x")`, "ENOENT"],
    [`save("conf/../x")`, "ENOTDIR"],
    [`save("conf/.")`, "ENOTDIR"],
    [`save("loop")`, "ELOOP"],
    [`save("loop/../x")`, "ELOOP"],
    [`open("link/conf/", O_RDONLY)`, "ENOTDIR"],
    [`saved(open("link/dangling", O_WRONLY | O_CREAT | O_EXCL, 0666))`, "EEXIST"],
    [`saved(open("link/../new", O_WRONLY | O_CREAT | O_EXCL, 0666))`, 5],
    [`saved(open("link/conf", O_WRONLY | O_NOFOLLOW))`, "ELOOP"],
    [`saved(open("link/../x", O_WRONLY | O_NOFOLLOW))`, 5],
    [`save(memset(calloc(200001, 1), 'x', 200000))`, "ENAMETOOLONG"],
  ],
  "stat, access, readlink, opendir and utimensat": [
    [`size(stat("link/conf", &status))`, 9],
    [`size(stat("link/", &status))`, 0],
    [`size(stat("/..", &status))`, 0],
    [`size(stat("link/dangling", &status))`, "ENOENT"],
    [`size(lstat("link/conf", &status))`, 7],
    [`size(lstat("link/../x", &status))`, 6],
    [`size(lstat("link/.", &status))`, 0],
    [`access("link/../sub", F_OK)`, 0],
    [`access("link/dangling", F_OK)`, "ENOENT"],
    [`readlink("link/../sub/conf", text, 99), printf("%s ", text)`, "../conf 8"],
    [`count(opendir("link/.."))`, 5],
    [`utimensat(AT_FDCWD, "link/conf", LONG_AGO, 0)`, 0],
    [`utimensat(AT_FDCWD, "link/../sub/conf", LONG_AGO, AT_SYMLINK_NOFOLLOW)`, 0],
  ],
  "the calls that change a folder": [
    [`unlink("link/../x")`, 0],
    [`unlink("link/conf")`, 0],
    [`unlink("link/.")`, "refused"],
    [`remove("link/../empty")`, 0],
    [`rename("link/../x", "moved")`, 0],
    [`rename("conf", "link/../x")`, 0],
    [`rename("link/../x", "latin/../x")`, 0],
    [`rename("link/dangling", "link/conf")`, 0],
    [`rename("link/..", "moved")`, "refused"],
    [`rename("link/.", "moved")`, "refused"],
    [`link("link/../x", "link/../new")`, 0],
    [`link("link/conf", "new")`, 0],
    [`linkat(folder("."), "link/conf", AT_FDCWD, "new", AT_SYMLINK_FOLLOW)`, 0],
    [`symlink("link/../x", "link/../new")`, 0],
    [`mkdir("link/../new/", 0777)`, 0],
    [`mkdir("link/dangling", 0777)`, "EEXIST"],
    [`mkdir("missing/.", 0777)`, "ENOENT"],
    [`rmdir("link/../empty/")`, 0],
    [`rmdir("hollow/.")`, "refused"],
    [`rmdir("hollow")`, "ENOTDIR"],
  ],
  "the calls that start from an open folder": [
    [`saved(openat(folder("link"), "conf", O_WRONLY))`, 5],
    [`saved(openat(dup(folder("link/..")), "../link/../x", O_WRONLY))`, 5],
    [`size(fstatat(folder("."), "link/../x", &status, 0))`, 6],
    [`faccessat(folder("link"), "../sub", F_OK, 0)`, 0],
    [`renameat(folder("link"), "../x", folder("latin"), "../x")`, 0],
    [`symlinkat("../x", folder("link"), "new")`, 0],
    [`mkdirat(folder("."), "link/../new", 0777)`, 0],
    [`unlinkat(folder("."), "link/../x", 0)`, 0],
    [`unlinkat(folder("empty"), "", AT_REMOVEDIR)`, "ENOENT"],
    [`unlinkat(99, "x", 0)`, "refused"],
  ],
  "the calls after chdir": [
    [`chdir("link"), save("../x")`, 5],
    [`chdir("link"), chdir(".."), save("x")`, 5],
    [`chdir("link/../sub"), system("echo shell >../x")`, 0],
    [`chdir("link"), chdir(".."), getcwd(text, 99), chdir("/"), chdir(text), save("x")`, 5],
    [`chdir("empty"), chdir(".."), rmdir("empty"), save("x")`, 5],
    [`chdir("empty/"), chdir("../link"), rmdir("../../empty"), save("../x")`, 5],
    [`chdir("empty"), chdir(".."), rmdir("empty"), save("empty"), save("x")`, 5],
    [`chdir("empty"), chdir(".."), rmdir("empty"), symlink("real/sub", "empty"), save("x")`, 5],
    [`chdir("empty"), chdir("../real"), rmdir("../empty"), symlink("real/sub", "../empty"), unlink("x")`, 0],
    [`save("link/../x"), unlink("link"), symlink("empty", "link"), save("link/../conf")`, 5],
    [`chdir("hollow"), rmdir("../empty"), save("../x")`, 5],
    [`chdir("real/sub"), rename("../../real", "../../moved"), save("../../x")`, 5],
    [`({ for (int i = 0; i < 500; i++) chdir("empty"), chdir(".."); }), save("link/../x")`, 5],
  ],
};

test.each(Object.entries(CALLS))("%s: the results and the tree are the native build's", (_, rows) => {
  const steps = rows.map(([call], i) => `chdir(argv[1]), chdir("${i}"), show((${call}));`);
  const [native, wasm] = Object.values(BUILDS).map((buildFrom) => {
    const trees = `for i in ${[...rows.keys()].join(" ")}; do (mkdir -p trees/$i; cd trees/$i; ${TREE}); done`;
    const shell = (script) => outputOf("sh", ["-ec", script], { cwd: process.env.HOME });
    const printed = shell(`rm -rf trees; ${trees}; ${buildFrom(program(steps.join("\n"), HELPERS))} "$PWD/trees"`);
    const results = printed.split("\n", rows.length).map((result, i) => [rows[i][0], result]);
    return { results, tree: shell(`cd trees; export LC_ALL=C; ${LISTING}`) };
  });
  expect(native.results).toEqual(rows.map(([call, result]) => [call, String(result)]));
  expect(wasm).toEqual(native);
});

describe.each(Object.entries(BUILDS))("%s", (_, buildFrom) => {
  const shell = (script) => run("sh", ["-ec", `${TREE}; ${script}`], { cwd: process.env.HOME });

  test.each([
    ["link", "real/x"],
    ["latin", "real/\xe9/x"],
  ])("a program that is started in %s reads %j as ../x", (link, path) => {
    const text = program(`puts(fgets(text, 99, fopen("../x", "r")));`, HELPERS);
    expect(shell(`cd ${link}; ${buildFrom(text)}`).stdout).toBe(`${path}\n`);
  });

  test("/dev/stdin opens a pipe, though that link names no file", () => {
    const text = program(`puts(fgets(text, 99, fopen("/dev/stdin", "r")));`, HELPERS);
    expect(shell(`printf piped | ${buildFrom(text)}`).stdout).toBe("piped\n");
  });
});

test("a result may lie anywhere in the program's memory, and nothing else there changes", () => {
  writeFile("real/sub/x", "abc");
  const text = program(
    `static struct stat all[2000];
    for (int i = 0; i < 2000; i++) stat("real/../real/sub/x", all + i);
    for (int i = 0; i < 2000; i++) if (all[i].st_size != 3 || all[i].st_dev != all->st_dev) return 1;
    puts("intact");`,
    "#include <sys/stat.h>",
  );
  expect(runWasm([build(text)], { cwd: process.env.HOME })).toEqual({ status: 0, stdout: "intact\n", stderr: "" });
});

describe("access", () => {
  const NOBODY = 65534;

  test("it answers as the system does, for a user who is not root", () => {
    const text = program(`const char *paths[] = {"444", "200", "755", "link", "shut/x", "missing"};
      int modes[] = {F_OK, R_OK, W_OK, X_OK, R_OK | W_OK};
      for (int i = 0; i < 6; i++, putchar(' '))
        for (int j = 0; j < 5; j++) putchar(access(paths[i], modes[j]) == 0 ? '+' : errno == EACCES ? '-' : '?');
      printf("%d", access("755", 8) == -1 && errno == EINVAL);`);
    // The checkout and this Node may be closed to other users, so the process changes its user once it has loaded.
    const dropRoot = `const { WASI } = require("node:wasi"), { start } = WASI.prototype;
      WASI.prototype.start = function (program) {
        if (process.getuid() === 0) process.setuid(${NOBODY});
        return start.call(this, program);
      };`;
    const files = `chmod 755 .; touch 444 200 755; for mode in ???; do chmod $mode $mode; done; ln -s 444 link; mkdir -m 0 shut
      [ $(id -u) != 0 ] || chown ${NOBODY} 444 200 755`;
    outputOf("sh", ["-ec", `mkdir files; chmod 755 .; cd files; ${files}`], { cwd: process.env.HOME });
    const env = { ...process.env, NODE_OPTIONS: `--no-warnings -r ${writeFile("drop-root.cjs", dropRoot)}` };
    const result = runWasm([build(text)], { cwd: `${process.env.HOME}/files`, env });
    expect(result).toEqual({ status: 0, stdout: "++--- +-+-- +++++ ++--- ----- ????? 1", stderr: "" });
  });

  // A plain definition clashes with wasi-libc's, which shares an object file with `open`.
  test.each([
    ["a static function", "static int access(const char *path, int mode) { return 7; }", ""],
    ["a renamed K&R function", "int access(path, mode) char *path; int mode; { return 7; }", "-w -Daccess=own_access"],
    ["a macro", "#include <unistd.h>\n#define access(path, mode) 7\n", ""],
    ["an -include header", "", "-include $HOME/stubs.h"],
  ])("a porter's own wins, as %s", (_, definition, flags) => {
    writeFile("stubs.h", "static inline int access(const char *path, int mode) { return 7; }");
    expect(runWasm([build(`${definition} int main() { return access("missing", 0); }`, flags)]).status).toBe(7);
  });
});
