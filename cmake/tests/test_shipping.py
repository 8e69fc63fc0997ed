"""Each way of getting uidspec, tried outside the checkout on Debian's libcutils.

Needs build/release, with the adapter.
"""
import gzip
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from test_fuzz_target import check_example

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
RELEASE = ROOT / "build/release"


class OutsideTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="uidspec shipping ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *words, status=0, cwd=None, **environment):
        done = subprocess.run(words, cwd=cwd or self.folder, env={**os.environ, **environment},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        self.assertEqual(done.returncode, status, done.stdout[-4000:])
        return done.stdout


class Download(OutsideTest):
    def test_the_program_needs_only_glibc(self):
        self.call(ROOT / "scripts/package", "--tarball")
        [tarball] = (ROOT / "build/dist").glob("*.tar.gz")
        self.call("tar", "-xf", tarball, "--strip-components=1")
        libraries = re.findall(r"/\S+", self.call("ldd", "./uidspec"))
        for library in libraries:
            self.assertRegex(library, r"/(ld-linux[^/]*|lib(c|m|pthread)\.so\.\d)$")
            copy = self.folder / library.lstrip("/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(library, copy)

        # A root that has nothing else: no checkout, no other library and no module of iconv.
        root = [*([] if os.geteuid() == 0 else ["unshare", "--map-root-user"]),
                shutil.which("chroot", path="/usr/sbin:/usr/bin"), self.folder]
        if subprocess.run([*root[:-1], "/", "true"], capture_output=True).returncode != 0:
            self.skipTest("no chroot is allowed here, so only the list of libraries was checked")
        ops = ("format_uid", "read_user", "read_runtime_permissions")  # The last has each encoding.
        text = self.call(*root, "/uidspec", "run", "--strict", "--unspecified",
                         *(f"--op={op}" for op in ops), "--", "/uidspec", "serve")
        self.assertRegex(text, r"[1-9]\d* passed, 0 failed")
        self.assertIn("get_user_id", self.call(*root, "/uidspec", "template", "python"))


class Shipping(OutsideTest):
    def setUp(self):
        super().setUp()
        self.adapter = shutil.copy(RELEASE / "libcutils-adapter", self.folder)

    def snapshot(self, name):
        return shutil.copytree(ROOT, self.folder / name, ignore=shutil.ignore_patterns(
            "build", "corpus", ".git", "node_modules"))

    def action_step(self, checkout, *words, **settings):
        return self.call(checkout / "scripts/github-action", *words,
                         XDG_CACHE_HOME=self.folder / "cache", **settings)

    def check_consumer(self, *options):
        shutil.copytree(HERE / "consumer", self.folder / "consumer")
        self.call("cmake", "-S", "consumer", "-B", "build", f"-DADAPTER={self.adapter}", *options)
        self.call("cmake", "--build", "build")
        text = self.call("ctest", "--test-dir", "build", status=8)
        self.assertEqual(dict(re.findall(r"Test +#\d+: (\w+) \W+(\w+)", text)), {
            "library": "Passed", "android9": "Passed", "android8": "Failed",
            "android8_known": "Passed"})

    def check_tree(self, prefix, *options):
        uidspec = prefix / "bin/uidspec"
        self.assertIn("protocol 1", self.call(uidspec, "--version"))
        self.call(uidspec, "run", "--op", "get_user_id", "--api", "35", "--", sys.executable,
                  prefix / "share/uidspec/template.py")
        self.assertTrue((prefix / "share/doc/uidspec/docs/rules.md").is_file())
        for path in prefix.rglob("*.cmake"):
            self.assertNotIn(str(ROOT), path.read_text(), path)
        self.check_consumer(f"-DCMAKE_PREFIX_PATH={prefix}", *options)

    def test_installed_tree_with_a_tinyxml2_that_has_no_package(self):
        self.call("cmake", "--install", RELEASE, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.assertIn(".TH UIDSPEC 1", (prefix / "share/man/man1/uidspec.1").read_text())
        self.check_tree(prefix, "-DCMAKE_DISABLE_FIND_PACKAGE_tinyxml2=ON")

    def test_nothing_asks_for_more_than_cmake_3_22(self):
        self.assertLessEqual(json.loads((ROOT / "CMakePresets.json").read_text())["version"], 3)
        self.assertIn("cmake_minimum_required(VERSION 3.22)", (ROOT / "CMakeLists.txt").read_text())

    def test_debian_package(self):
        self.call("cpack", "--config", RELEASE / "CPackConfig.cmake", "-B", self.folder / "out")
        [package] = (self.folder / "out").glob("uidspec_*.deb")
        self.assertIn("libfmt", self.call("dpkg-deb", "--field", package, "Depends"))
        self.assertIn("Inst uidspec", self.call("apt-get", "--simulate", "--reinstall", "install",
                                                package))
        self.call("dpkg-deb", "--extract", package, "unpacked")
        [page] = (self.folder / "unpacked/usr/share/man/man1").iterdir()
        self.assertEqual(page.name, "uidspec.1.gz")
        self.assertIn(b".TH UIDSPEC 1", gzip.decompress(page.read_bytes()))
        self.check_tree(self.folder / "unpacked/usr")

    def test_fetch_content_without_the_test_libraries(self):
        origin = self.snapshot("origin")
        for words in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Snapshot"]):
            self.call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                      "-c", "commit.gpgsign=false", *words, cwd=origin)
        absent = ("GTest", "rapidcheck", "benchmark", "EXPAT", "pugixml", "Python3", "tinyxml2")
        self.check_consumer(f"-DUIDSPEC_URL={origin.as_uri()}", "-DCMAKE_CXX_COMPILER=clang++",
                            f"-DFUZZED_PORT={HERE / 'fuzzed_port'}",
                            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in absent))
        check_example(self, self.folder / "build", self.folder)

    def test_github_action_step(self):
        adapter = f"'{self.adapter}' $(touch expanded)"
        self.action_step(ROOT, UIDSPEC_ADAPTER=adapter,
                         UIDSPEC_OPTIONS="--api 28 \\\n--op *_get_u* \\ --junit 'a \\ b'\\\n")
        self.assertEqual(set(os.listdir(self.folder)), {"libcutils-adapter", "a \\ b", "cache"})
        self.action_step(ROOT, UIDSPEC_ADAPTER=adapter, status=1,
                         UIDSPEC_OPTIONS="--api 26 --op multiuser_get_shared_gid")
        self.assertIn("unmatched", self.action_step(ROOT, UIDSPEC_ADAPTER="it's", status=2))

    def test_github_action_builds_without_the_jobs_toolchain_and_checks_the_result(self):
        checkout = self.folder / "checkout"
        shutil.copytree(ROOT / "scripts", checkout / "scripts")
        for name in ("cmake", "reference", "conformance"):
            (checkout / name).mkdir()
        shutil.copy(ROOT / "CMakePresets.json", checkout)
        (checkout / "failing.cc").write_text("int main() { return 1; }\n")
        (checkout / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.22)\nproject(uidspec LANGUAGES CXX)\n"
            "add_executable(uidspec failing.cc)\n")
        text = self.action_step(checkout, "build", status=2, CXX="/absent/ndk/clang++",
                                CXXFLAGS="--target=aarch64-linux-android")
        self.assertIn("the program that was built does not work", text)
        self.assertFalse((self.folder / "cache").exists())

    def test_github_action_compiles_once_for_each_commit(self):
        self.assertIn("Building", self.action_step(ROOT, "build"))
        later = self.snapshot("later run")
        self.assertEqual(self.action_step(later, "key"), self.action_step(ROOT, "key"))
        self.assertIn("0 failed", self.action_step(later, UIDSPEC_ADAPTER="uidspec serve",
                                                   UIDSPEC_OPTIONS="--op get_user_id"))
        self.assertFalse((later / "build").exists())

        with (later / "conformance/main.cc").open("a") as source:
            source.write("// Another commit.\n")
        self.assertNotEqual(self.action_step(later, "key"), self.action_step(ROOT, "key"))

    def test_conform_checks_both_of_androids_libraries(self):
        self.assertRegex(self.call(ROOT / "scripts/conform"),
                         r"(?s)libcutils conforms.*androidfw [^\n]* 0 failed")
