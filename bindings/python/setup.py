"""Adds the launcher and the jars, which tie the wheel to a platform but not to a Python version."""

import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent.parent
COLLECT = ROOT / "packaging" / "collect-jars"


class BuildWithJars(build_py):
    def run(self):
        if not COLLECT.is_file():
            raise SystemExit("lngca builds only inside its repository; install the wheel instead")
        super().run()
        java = Path(self.build_lib, "lngca", "_java")
        subprocess.run(["bash", COLLECT, java], check=True)
        for script in ("packaging/bin/lngca", "config/jvm.sh"):
            shutil.copy(ROOT / script, java)


setup(
    cmdclass={"build_py": BuildWithJars},
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
