"""All that a file has besides its content must outlast --write."""

import os
import shutil
import unittest
from pathlib import Path

from support import RENAME, InFolder

NOBODY = 65534
as_root = unittest.skipUnless(os.geteuid() == 0, "needs root")


def attributes(path: Path) -> tuple[object, ...]:
    status = path.stat()
    extended = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return status.st_mode, status.st_uid, status.st_gid, extended


class Attributes(InFolder):
    def setUp(self) -> None:
        super().setUp()
        self.plant({"f": b"old\n"})
        self.file = self.tree / "f"

    def set_acl(self, *words: str) -> None:
        if self.call("setfacl", *words).returncode:
            self.skipTest("this file system has no ACLs")

    def check_kept(self) -> None:
        before = attributes(self.file)
        self.assertEqual(self.call(*RENAME, "f", umask=0).returncode, 0)
        self.assertEqual((self.files(), attributes(self.file)), ({"f": b"newer\n"}, before))

    def test_modes(self) -> None:
        for mode in (0o600, 0o640, 0o666, 0o755, 0o6755):
            self.file.write_bytes(b"old\n")
            self.file.chmod(mode)
            self.check_kept()

    @as_root
    def test_owner_and_capabilities(self) -> None:
        os.chown(self.file, 1234, 5678)
        self.file.chmod(0o4750)
        os.setxattr(self.file, "security.capability", b"\0\0\0\2\0\4" + bytes(14))
        self.check_kept()

    def test_acl_and_extended_attributes(self) -> None:
        self.set_acl("-m", f"u:{NOBODY}:r,g::-", "f")
        os.setxattr(self.file, "user.origin", b"a\0b")
        os.setxattr(self.file, "user.empty", b"")
        self.check_kept()

    def test_a_default_acl_lets_nobody_in(self) -> None:
        self.file.chmod(0o640)
        self.set_acl("-dm", f"u:{NOBODY}:rw", ".")
        self.check_kept()

    def test_the_copy_is_private_from_the_start(self) -> None:
        self.file.chmod(0o640)
        trace = self.call("strace", "-f", "-e", "trace=openat", *RENAME, "f").stderr.decode()
        created = [line for line in trace.splitlines() if "O_TMPFILE" in line or "O_CREAT" in line]
        self.assertTrue(created)
        for line in created:
            self.assertIn(", 0600", line)

    @as_root
    def test_what_an_ordinary_user_cannot_keep(self) -> None:
        before = dict.fromkeys(["closed/f", "mine", "readable", "writable"], b"old\n")
        self.plant(before)
        for name in (".", "closed/f", "mine"):
            os.chown(self.tree / name, NOBODY, NOBODY)
        (self.tree / "writable").chmod(0o666)
        # The folder above the tree stays closed to this user.
        shutil.copy(RENAME[0], self.tree / "bsgrep")
        done = self.call("setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups",
                         "./bsgrep", *RENAME[1:], *before)
        (self.tree / "bsgrep").unlink()
        self.assertEqual((done.returncode, self.files()), (2, before | {"mine": b"newer\n"}))
        self.assertEqual(done.stderr.decode().splitlines(), [
            "bsgrep: closed/f: not changed: cannot create a file beside it: Permission denied",
            "bsgrep: readable: not changed: cannot write to it: Permission denied",
            "bsgrep: writable: not changed: cannot keep its owner and group: "
            "Operation not permitted",
            "bsgrep: made 1 change in 1 file"])


if __name__ == "__main__":
    unittest.main()
