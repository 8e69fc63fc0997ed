"""Each way of getting uidspec, tried outside the checkout on Debian's libcutils.

Needs build/release, with the adapter.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RELEASE = ROOT / "build/release"


class Shipping(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="uidspec shipping ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.adapter = shutil.copy(RELEASE / "libcutils-adapter", self.folder)

    def call(self, *words, status=0, cwd=None, **environment):
        done = subprocess.run(words, cwd=cwd or self.folder, env={**os.environ, **environment},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(done.returncode, status, done.stdout[-4000:])
        return done.stdout

    def check_consumer(self, *options):
        shutil.copytree(HERE / "consumer", self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "build", f"-DADAPTER={self.adapter}", *options)
        self.call("cmake", "--build", "build")
        text = self.call("ctest", "--test-dir", "build", status=8)
        self.assertEqual(dict(re.findall(r"Test +#\d+: (\w+) \W+(\w+)", text)), {
            "library": "Passed", "android9": "Passed", "android8": "Failed",
            "android8_known": "Passed"})

    def check_tree(self, prefix):
        uidspec = prefix / "bin/uidspec"
        self.assertIn("protocol 1", self.call(uidspec, "--version"))
        self.call(uidspec, "run", "--", sys.executable, prefix / "share/uidspec/template.py")
        self.assertIn(".TH UIDSPEC 1", (prefix / "share/man/man1/uidspec.1").read_text())
        self.assertTrue((prefix / "share/doc/uidspec/docs/rules.md").is_file())
        for path in prefix.rglob("*.cmake"):
            self.assertNotIn(str(ROOT), path.read_text(), path)
        self.check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_installed_tree(self):
        self.call("cmake", "--install", RELEASE, "--prefix", self.folder / "first")
        self.check_tree((self.folder / "first").rename(self.folder / "moved"))

    def test_debian_package(self):
        self.call("cpack", "--config", RELEASE / "CPackConfig.cmake", "-B", self.folder / "out")
        [package] = (self.folder / "out").glob("uidspec_*.deb")
        self.assertIn("libfmt", self.call("dpkg-deb", "--field", package, "Depends"))
        self.assertIn("Inst uidspec", self.call("apt-get", "--simulate", "--reinstall", "install",
                                                package))
        self.call("dpkg-deb", "--extract", package, "unpacked")
        self.check_tree(self.folder / "unpacked/usr")

    def test_fetch_content_without_the_test_libraries(self):
        origin = self.folder / "origin"
        shutil.copytree(ROOT, origin,
                        ignore=shutil.ignore_patterns("build", ".git", "node_modules"))
        for words in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Snapshot"]):
            self.call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                      "-c", "commit.gpgsign=false", *words, cwd=origin)
        self.check_consumer(f"-DUIDSPEC_URL={origin.as_uri()}", "-DCMAKE_CXX_COMPILER=g++", *(
            f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"
            for name in ("GTest", "rapidcheck", "benchmark", "EXPAT", "pugixml", "Python3")))

    def test_github_action_step(self):
        step = ROOT / "scripts/github-action"
        adapter = f"'{self.adapter}' $(touch expanded)"
        self.call(step, UIDSPEC_ADAPTER=adapter, UIDSPEC_OPTIONS="--api 28 --op *\n--junit 'a b'")
        self.assertEqual(set(os.listdir(self.folder)), {"libcutils-adapter", "a b"})
        self.call(step, UIDSPEC_ADAPTER=adapter, UIDSPEC_OPTIONS="--api 26", status=1)
        self.assertIn("unmatched", self.call(step, UIDSPEC_ADAPTER="it's", status=2))

    def test_conform_checks_libcutils(self):
        self.assertIn("libcutils conforms", self.call(ROOT / "scripts/conform"))
