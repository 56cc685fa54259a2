/* What only Windows can do to the library. The argument is the plugin of plugin.c. This program is not linked with
 * forchup.dll, so that it can see it go. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <windows.h>

typedef void (*Any)(void);
#define FIND(library, name, result, ...) ((result(*)(__VA_ARGS__))(Any)GetProcAddress(library, name))

static void unloads(const char *path) {
    double first = 0;
    for (int round = 0; round < 100; round++) {
        HMODULE plugin = LoadLibraryA(path);
        assert(plugin && GetModuleHandleA("forchup.dll"));
        double found = FIND(plugin, "plugin_main", double, void)();
        assert(FreeLibrary(plugin) && !GetModuleHandleA("forchup.dll"));
        assert(round == 0 || found == first);
        first = found;
    }
    /* A process has 1088 of these, so the library may not keep one for each time that it is loaded. */
    DWORD slot = TlsAlloc();
    assert(slot < 50);
}

/* A file that another program holds open stays as it is, and is replaced once that lets go. */
static void saves(void) {
    HMODULE library = LoadLibraryA("forchup.dll");
    const char *name = "\xc3\x98st \xe6\x9d\xb1.forchup";
    const wchar_t *wide = L"\x00d8st \x6771.forchup";
    void *grid, *model;
    WIN32_FIND_DATAA found;
    assert(!FIND(library, "forchup_grid_create", int, int, int64_t *, double *, void **)(2, (int64_t[]){2, 2}, (double[]){1, 1}, &grid));
    assert(!FIND(library, "forchup_grid_set_field", int, void *, int, double *, int64_t)(grid, 0, (double[]){1}, 1));
    assert(!FIND(library, "forchup_upscale", int, void *, int64_t *, void *, void **)(grid, (int64_t[]){1, 1}, NULL, &model));
    int (*save)(void *, const char *) = FIND(library, "forchup_model_save", int, void *, const char *);
    HANDLE held = CreateFileW(wide, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, CREATE_ALWAYS, 0, NULL);
    assert(held != INVALID_HANDLE_VALUE && save(model, name) != 0 && GetFileSize(held, NULL) == 0);
    assert(FindFirstFileA(".forchup-*", &found) == INVALID_HANDLE_VALUE && CloseHandle(held) && save(model, name) == 0);
    held = CreateFileW(wide, GENERIC_READ, 0, NULL, OPEN_EXISTING, 0, NULL);
    assert(held != INVALID_HANDLE_VALUE && GetFileSize(held, NULL) > 0);
}

int main(int argc, char **argv) {
    assert(argc == 2);
    unloads(argv[1]);
    saves();
    return 0;
}
