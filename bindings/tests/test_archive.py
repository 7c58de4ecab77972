import os
import re
import resource
import subprocess
import zipfile
from pathlib import Path

ARCHIVE = Path(os.environ["LNGCA_ARCHIVE"])
QUICK = "--backend java --discrepancy jb --quiet"
COMMANDS = [
    "simulate --sources c,e --variables 3 --samples 500 --out x.csv",
    f"fit x.csv --out r {QUICK}",
    f"test x.csv -k 1 {QUICK}",
    f"batch x.csv --out batch {QUICK}",
    "transform r x.csv --out sources.mat",
    "clean r x.csv --remove 1 --out cleaned.npy",
    "report r",
    "doctor",
]


def test_the_commands_run_through_a_link(tmp_path):
    (tmp_path / "link").symlink_to(ARCHIVE / "bin/lngca")
    for command in COMMANDS:
        done = subprocess.run(
            ["./link", *command.split()], cwd=tmp_path, text=True, capture_output=True
        )
        assert done.returncode == 0, done.stderr
        assert "WARNING" not in done.stderr
    assert "ND4J on OpenBLAS" in done.stdout
    assert (tmp_path / "r/report.html").is_file()


def test_it_holds_licences_and_nothing_of_gcc_or_jmh():
    for name in ("README.md", "Apache-2.0.txt", "MIT.txt", "commons-math3/NOTICE.txt"):
        assert (ARCHIVE / "licenses" / name).is_file()
    jars = ARCHIVE.glob("lib/*.jar")
    entries = [name for jar in jars for name in zipfile.ZipFile(jar).namelist()]
    assert "org/lngca/Lngca.class" in entries
    assert not [name for name in entries if re.search("lib(gcc|gfortran|gomp|quadmath)|jmh/", name)]


def test_a_program_may_call_nd4j_before_lngca(tmp_path):
    (tmp_path / "First.java").write_text("""
        class First {
          public static void main(String[] arguments) {
            System.out.println(org.nd4j.linalg.factory.Nd4j.ones(2, 3).sumNumber());
          }
        }
    """)
    cache = f"-Dorg.bytedeco.javacpp.cachedir={tmp_path}"
    command = ["java", cache, "-cp", ARCHIVE / "lib/*", tmp_path / "First.java"]
    assert subprocess.check_output(command, text=True) == "6.0\n"


def doctor(cache, **options):
    environment = os.environ | {"LNGCA_JAVA_OPTS": f"-Dorg.bytedeco.javacpp.cachedir={cache}"}
    return subprocess.Popen([ARCHIVE / "bin/lngca", "doctor"], cwd=cache, env=environment,
                            text=True, stdout=subprocess.PIPE, **options)


def test_nd4j_says_when_it_has_no_room_and_two_processes_then_unpack_one_copy(tmp_path):
    limit = 50_000_000
    full = doctor(tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE,
                                                                  (limit, limit)))
    assert re.search("nd4j +unavailable .*cannot unpack .*make room", full.communicate()[0])
    for child in [doctor(tmp_path), doctor(tmp_path)]:
        assert re.search("(?s)cpu +available +native kernels.*ND4J on OpenBLAS",
                         child.communicate()[0])
    large = [path.name for path in tmp_path.rglob("*") if path.lstat().st_size >= limit]
    assert large == ["libnd4jcpu.so"]
