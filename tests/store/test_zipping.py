from io import BytesIO
from zipfile import ZipFile

from app.store.zipping import write_zip


def test_every_file_is_read_back_and_names_that_clash_are_kept_apart():
    target = BytesIO()
    write_zip(target, [("a/Né.pdf", [b"1", b"2"]), ("a/NÉ.pdf", [b"3"]), ("a/né.pdf", [b"4"]), ("b.csv", [])])
    with ZipFile(target) as archive:
        found = [(name, archive.read(name)) for name in archive.namelist()]
    assert found == [("a/Né.pdf", b"12"), ("a/NÉ_.pdf", b"3"), ("a/né__.pdf", b"4"), ("b.csv", b"")]
