"""Installs and packs the existing build. scripts/check-install does the slow rest: clones, apt and FetchContent."""

import os
import re
import shutil
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BUILD, CMAKE, SOURCE, main, output, stand_in_build, temporary_folder

COMPILER = os.environ.get("CXX", "c++")


class InstallTest(unittest.TestCase):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = temporary_folder()
        output(CMAKE, "--install", stand_in_build(), "--prefix", folder / "first")
        # Nothing may depend on where it was installed.
        cls.prefix = (folder / "first").rename(folder / "moved here")

    def test_the_program_optimises_its_starter_in_an_empty_folder(self) -> None:
        folder = temporary_folder()
        output(self.prefix / "bin/lotflow", "init", folder=folder)
        output(self.prefix / "bin/lotflow", "optimize", "fab.yaml", "--out", "results", folder=folder)
        self.assertIn("Chart.js Contributors", (folder / "results/report.html").read_text())

    def test_the_manual_finds_the_scenarios(self) -> None:
        output(self.prefix / "bin/lotflow", "check", self.prefix / "share/doc/lotflow/docs/../scenarios/two-stage.yaml")

    def test_the_manifest_removes_every_file(self) -> None:
        build, prefix = stand_in_build(), temporary_folder()
        output(CMAKE, "--install", build, "--prefix", prefix)
        output("sh", "-c", r"xargs -d '\n' rm < install_manifest.txt", folder=build)
        self.assertEqual([path for path in prefix.rglob("*") if path.is_symlink() or path.is_file()], [])

    def test_headers_include_only_each_other_and_the_standard_library(self) -> None:
        for header in self.prefix.glob("include/**/*.hpp"):
            for name in re.findall(r'#\s*include\s*["<](.*?)[">]', header.read_text()):
                is_standard = re.fullmatch(r"[a-z_]+", name)
                self.assertTrue(is_standard or (self.prefix / "include" / name).is_file(), f"{header} includes {name}")

    def test_each_header_compiles_by_itself(self) -> None:
        include = self.prefix / "include"
        headers = list(include.glob("**/*.hpp"))
        self.assertIn(include / "lotflow/engine/time.hpp", headers)
        compile_only = [COMPILER, "-std=c++20", "-fsyntax-only", "-I", include]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda header: output(*compile_only, header), headers))

    def test_the_installed_examples_find_and_link_the_libraries(self) -> None:
        build = temporary_folder()
        examples = self.prefix / "share/doc/liblotflow-dev/examples"
        output(CMAKE, "-S", examples, "-B", build, f"-DCMAKE_PREFIX_PATH={self.prefix}",
               "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON")
        self.assertIn(f"lotflow_DIR:PATH={self.prefix}", (build / "CMakeCache.txt").read_text())
        output(CMAKE, "--build", build)
        output(CMAKE.with_name("ctest"), "--output-on-failure", "--no-tests=error", folder=build)

    def test_it_serves_a_request_for_any_earlier_version_and_no_later_one(self) -> None:
        project = temporary_folder()
        (project / "CMakeLists.txt").write_text("""
            cmake_minimum_required(VERSION 3.22)
            project(versions LANGUAGES CXX)
            foreach(version 0.0.1 999)
              find_package(lotflow ${version} QUIET)
              message(STATUS "${version} found: ${lotflow_FOUND}")
            endforeach()""")
        log = output(CMAKE, "-S", project, "-B", project / "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertIn("0.0.1 found: 1", log)
        self.assertIn("999 found: 0", log)


class SubprojectTest(unittest.TestCase):
    def test_it_needs_nothing_of_the_program_or_the_tests_and_installs_nothing(self) -> None:
        build = temporary_folder()
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("CLI11", "nlohmann_json", "Catch2")]
        output(CMAKE, "-S", SOURCE / "tests/install/fetch", "-B", build, "-DLOTFLOW_URL=unused", "-DLOTFLOW_TAG=unused",
               f"-DFETCHCONTENT_SOURCE_DIR_LOTFLOW={SOURCE}", *absent)
        output(CMAKE, "--install", build, "--prefix", build / "prefix")
        self.assertFalse((build / "prefix").exists())


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "this system cannot make Debian packages")
class DebianTest(unittest.TestCase):
    program: Path
    libraries: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = temporary_folder()
        output(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", folder)
        (cls.program,) = folder.glob("lotflow_*.deb")
        (cls.libraries,) = folder.glob("liblotflow-dev_*.deb")

    def test_the_program_depends_on_its_shared_libraries_alone(self) -> None:
        depends = output("dpkg-deb", "--field", self.program, "Depends")
        for library in ("libc6", "libstdc++6", "libfmt", "libtbb", "libyaml-cpp"):
            self.assertIn(library, depends)
        self.assertNotIn("-dev", depends)
        self.assertNotIn("mpi", depends)

    @unittest.skipUnless((BUILD / "lotflow-mpi.so").exists(), "this build has no MPI")
    def test_mpi_is_a_package_of_its_own(self) -> None:
        (package,) = self.program.parent.glob("lotflow-mpi_*.deb")
        self.assertRegex(output("dpkg-deb", "--field", package, "Depends"), r"lotflow \(= .*lib\w*mpi")
        self.assertIn("/lotflow/lotflow-mpi.so", output("dpkg-deb", "--contents", package))

    def test_the_libraries_depend_on_what_their_cmake_file_looks_for(self) -> None:
        sought = re.findall(r"find_dependency\((.*)\)", (SOURCE / "packaging/lotflow-config.cmake.in").read_text())
        depends = output("dpkg-deb", "--field", self.libraries, "Depends").strip().split(", ")
        # On Debian, iconv is part of the C library.
        self.assertCountEqual(depends, [f"lib{name.lower()}-dev" for name in sought if name != "Iconv"])

    def test_the_program_comes_with_its_manuals_and_notices(self) -> None:
        root = temporary_folder()
        output("dpkg-deb", "--extract", self.program, root)
        for file in ("man/man1/lotflow.1.gz", "bash-completion/completions/lotflow", "lotflow/lotflow.schema.json",
                     "doc/lotflow/docs/tutorial.md"):
            self.assertGreater((root / "usr/share" / file).stat().st_size, 1000, file)
        self.assertIn("Chart.js Contributors", (root / "usr/share/doc/lotflow/copyright").read_text())
        self.assertFalse((root / "usr/include").exists())


if __name__ == "__main__":
    main()
