#include "reading/workbook/archive.h"

#include <stdlib.h>
#include <zip.h>

#include "reading/workbook/on_demand.h"

struct Archive {
    const char *file;
    Buffer bytes;
    zip_t *zip;
    zip_file_t *member;
    uint64_t left;     /* of the member, by its stated size */
    uint64_t unpacked; /* so far, of all members */
};

static _Noreturn void fail_damaged(const Archive *archive, const char *reason) {
    fail_at(
        archive->file, 0,
        "the zip archive or xlsx workbook is cut off or damaged (%s); download or save it again",
        reason);
}

/* libzip's own wording is allocated, and speaks of its functions. */
static _Noreturn void fail_zip(const Archive *archive, int code) {
    if (code == ZIP_ER_MEMORY)
        fail("out of memory; unpack the archive with unzip, or save the sheet as CSV");
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP || code == ZIP_ER_COMPNOTSUPP)
        fail_at(archive->file, 0,
                "the archive has a password or an unusual compression; pipe the table in with "
                "unzip -p FILE");
    fail_damaged(archive, code == ZIP_ER_NOZIP ? "it has no list of contents"
                          : code == ZIP_ER_CRC ? "a checksum is wrong"
                                               : "it cannot be unpacked");
}

Archive *archive_open(const char *file, Buffer bytes) {
    Archive *archive = allocate(1, sizeof *archive);
    *archive = (Archive){.file = file, .bytes = bytes};
    zip_error_t error;
    ZIP(zip_error_init)(&error);
    zip_source_t *source = ZIP(zip_source_buffer_create)(bytes.bytes, bytes.length, 0, &error);
    archive->zip = source ? ZIP(zip_open_from_source)(source, ZIP_RDONLY, &error) : NULL;
    int code = ZIP(zip_error_code_zip)(&error);
    ZIP(zip_error_fini)(&error);
    if (!archive->zip) {
        ZIP(zip_source_free)(source);
        fail_zip(archive, code);
    }
    if (ZIP(zip_get_num_entries)(archive->zip, 0) > MOST_MEMBERS)
        fail_at(file, 0, "the archive has more files than the limit of %d; unpack it with unzip",
                MOST_MEMBERS);
    return archive;
}

const char *archive_file(const Archive *archive) {
    return archive->file;
}

int archive_count(const Archive *archive) {
    return (int)ZIP(zip_get_num_entries)(archive->zip, 0);
}

const char *archive_name(const Archive *archive, int member) {
    const char *name = ZIP(zip_get_name)(archive->zip, (zip_uint64_t)member, 0);
    return name ? name : "";
}

int archive_find(const Archive *archive, const char *path) {
    zip_int64_t member = ZIP(zip_name_locate)(archive->zip, path, 0);
    return (int)(member >= 0 ? member : ZIP(zip_name_locate)(archive->zip, path, ZIP_FL_NOCASE));
}

static void leave_member(Archive *archive) {
    if (archive->member)
        ZIP(zip_fclose)(archive->member);
    archive->member = NULL;
}

void archive_start(Archive *archive, int member) {
    leave_member(archive);
    zip_stat_t stated;
    if (ZIP(zip_stat_index)(archive->zip, (zip_uint64_t)member, 0, &stated) != 0)
        fail_zip(archive, ZIP(zip_error_code_zip)(ZIP(zip_get_error)(archive->zip)));
    if (stated.size > MOST_UNPACKED_BYTES - archive->unpacked)
        fail_at(archive->file, 0,
                "'%.*s' unpacks to %.0f MiB, which is past the limit of %d MiB in all; pipe a CSV "
                "in with unzip -p FILE, or save the sheet as CSV",
                SHOWN(text_of(archive_name(archive, member))), (double)stated.size / (1 << 20),
                MOST_UNPACKED_BYTES >> 20);
    archive->left = stated.size;
    archive->member = ZIP(zip_fopen_index)(archive->zip, (zip_uint64_t)member, 0);
    if (!archive->member)
        fail_zip(archive, ZIP(zip_error_code_zip)(ZIP(zip_get_error)(archive->zip)));
}

size_t archive_read(Archive *archive, char *bytes, size_t size) {
    zip_int64_t count = ZIP(zip_fread)(archive->member, bytes, size);
    if (count < 0)
        fail_zip(archive, ZIP(zip_error_code_zip)(ZIP(zip_file_get_error)(archive->member)));
    if ((uint64_t)count > archive->left || (count == 0 && archive->left > 0))
        fail_damaged(archive, "a file in it is not of its stated size");
    archive->left -= (uint64_t)count;
    archive->unpacked += (uint64_t)count;
    return (size_t)count;
}

void archive_close(Archive *archive) {
    leave_member(archive);
    ZIP(zip_discard)(archive->zip);
    buffer_free(&archive->bytes);
    free(archive);
}
