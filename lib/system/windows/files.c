#include "system/files.h"

#include <stdlib.h>

#include "system/native.h"
#include "system/windows/wide.h"

/* Opens a file or a folder only to ask about it. */
static HANDLE look_at(const char *path) {
    return CreateFileW(sg_wide_path(path).text, 0,
                       FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                       FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static uint64_t joined(DWORD high, DWORD low) { return (uint64_t)high << 32U | low; }

SgFileStatus sg_file_status(const char *path) {
    const HANDLE file = look_at(path);
    if (!sg_checked(file != INVALID_HANDLE_VALUE)) {
        return (SgFileStatus){SG_NO_FILE};
    }
    SgFileStatus status = {SG_DEVICE};
    BY_HANDLE_FILE_INFORMATION info;
    if (GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &info)) {
        status = (SgFileStatus){info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? SG_FOLDER
                                                                                 : SG_PLAIN_FILE,
                                (int64_t)joined(info.nFileSizeHigh, info.nFileSizeLow),
                                (int64_t)joined(info.ftLastWriteTime.dwHighDateTime,
                                                info.ftLastWriteTime.dwLowDateTime),
                                joined(info.nFileIndexHigh, info.nFileIndexLow)};
    }
    CloseHandle(file);
    return status;
}

/* The folders of OneDrive are reparse points too, but stand for no other name. */
bool sg_is_link(const char *path) {
    WIN32_FIND_DATAW entry;
    const HANDLE search = FindFirstFileW(sg_wide_path(path).text, &entry);
    return search != INVALID_HANDLE_VALUE && FindClose(search) &&
           entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
           IsReparseTagNameSurrogate(entry.dwReserved0);
}

bool sg_absolute_path(const char *path, SgFilePath *absolute) {
    const HANDLE file = look_at(path);
    if (!sg_checked(file != INVALID_HANDLE_VALUE)) {
        return false;
    }
    SgWidePath full;
    DWORD length = GetFinalPathNameByHandleW(file, full.text, SG_PATH_SIZE, 0);
    CloseHandle(file);
    if (length == 0) { /* Some drives, such as those in memory, cannot tell. */
        length = GetFullPathNameW(sg_wide(path).text, SG_PATH_SIZE, full.text, NULL);
    }
    return length > 0 && length < SG_PATH_SIZE && sg_narrow_path(full.text, absolute);
}

/* With N, a process that is started meanwhile does not hold the file open. */
FILE *sg_open(const char *path, const char *mode) {
    return _wfopen(sg_wide_path(path).text, sg_wide(sg_path("%sN", mode).text).text);
}

/* tmpfile() would write to the top of the drive, which users may not. D removes it at the close. */
FILE *sg_temporary_file(void) {
    wchar_t folder[MAX_PATH + 1];
    wchar_t name[MAX_PATH];
    return sg_checked(GetTempPathW(MAX_PATH + 1, folder) &&
                      GetTempFileNameW(folder, L"sdl", 0, name))
               ? _wfopen(name, L"w+bDN")
               : NULL;
}

bool sg_make_folder(const char *path) {
    return sg_checked(CreateDirectoryW(sg_wide_path(path).text, NULL));
}

bool sg_rename(const char *from, const char *to) {
    return sg_checked(
        MoveFileExW(sg_wide_path(from).text, sg_wide_path(to).text, MOVEFILE_REPLACE_EXISTING));
}

bool sg_remove(const char *path) {
    const SgWidePath wide = sg_wide_path(path);
    return sg_checked(GetFileAttributesW(wide.text) & FILE_ATTRIBUTE_DIRECTORY
                          ? RemoveDirectoryW(wide.text)
                          : DeleteFileW(wide.text));
}

void sg_read_folder(const char *path, SgListing *listing) {
    WIN32_FIND_DATAW entry;
    const HANDLE search =
        sg_is_folder(path) ? FindFirstFileW(sg_wide_path(sg_path("%s/*", path).text).text, &entry)
                           : INVALID_HANDLE_VALUE;
    if (search == INVALID_HANDLE_VALUE) {
        return;
    }
    do {
        SgFilePath name;
        if (sg_narrow_path(entry.cFileName, &name)) {
            sg_listing_add(listing, name.text);
        }
    } while (FindNextFileW(search, &entry));
    FindClose(search);
}
