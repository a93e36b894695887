"""Builds against the installed libalice-query, and writes type stubs for the commands it has."""
import importlib.util
import os
import shlex
import subprocess
from pathlib import Path
from types import ModuleType

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

MISSING = """
alice-game needs the C library alice, and pkg-config does not find alice-query.
Install it from alice's source folder, whose README lists what it needs:

    autoreconf -i && ./configure --prefix=$HOME/.local && make && make install
    export PKG_CONFIG_PATH=$HOME/.local/lib/pkgconfig
"""


def pkg_config(*options: str) -> str:
    try:
        return subprocess.check_output([os.environ.get("PKG_CONFIG", "pkg-config"), *options,
                                        "alice-query"], text=True).strip()
    except (OSError, subprocess.CalledProcessError):
        raise SystemExit(MISSING) from None


def load(name: str, path: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


class BuildOnAlice(build_ext):  # type: ignore[misc]
    def build_extension(self, core: Extension) -> None:
        program = Path(pkg_config("--variable=bindir"), "alice")
        core.define_macros.append(("ALICE_PROGRAM", f'"{program}"'))
        core.extra_compile_args = shlex.split(pkg_config("--cflags"))
        core.extra_link_args = [*shlex.split(pkg_config("--libs")),
                                f"-Wl,-rpath,{pkg_config('--variable=libdir')}"]
        self.force = True  # the library may have changed, though the sources have not
        super().build_extension(core)
        built = self.get_ext_fullpath(core.name)
        declared = load("declarations", "src/alice/_declarations.py")
        Path(built).with_name("_commands.pyi").write_text(
            declared.stubs(declared.read(load("_core", built).commands())), encoding="utf-8")


setup(
    package_dir={"": "src"},
    packages=["alice"],
    package_data={"alice": ["py.typed", "*.pyi"]},
    include_package_data=False,
    ext_modules=[Extension("alice._core", ["src/alice/core.c", "src/alice/work.c"],
                           py_limited_api=True)],
    cmdclass={"build_ext": BuildOnAlice},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
