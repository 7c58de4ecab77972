"""The JVM as a guest in Python's process."""

import os
import signal
import subprocess
import sys
import textwrap

import joblib
import numpy as np
import pytest

import lngca
from lngca import LNGCA, _jvm


def python(script, **environment):
    prelude = "import lngca, numpy\ndata = numpy.random.default_rng(0).laplace(size=(2000, 24))\n"
    return subprocess.Popen(
        [sys.executable, "-c", prelude + textwrap.dedent(script)],
        env=os.environ | environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        # A background job inherits that Ctrl-C is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_the_jars_are_of_this_version():
    assert _jvm.java_class("org.lngca.Lngca").version() == lngca.__version__


@pytest.mark.parametrize("backend", ["loky", "threading"])
def test_joblib_gives_what_one_process_does(mixture, backend):
    models = [LNGCA(3, fun="jb", random_state=seed, n_jobs=1) for seed in (1, 2)]
    fitted = joblib.Parallel(2, backend)(joblib.delayed(m.fit)(mixture[1]) for m in models)
    for seed, model in zip((1, 2), fitted):
        alone = LNGCA(3, fun="jb", random_state=seed).fit(mixture[1])
        np.testing.assert_array_equal(model.components_, alone.components_)


def test_ctrl_c_ends_the_fit_but_not_python():
    child = python("""
        try:
            lngca.LNGCA(estimator="max", tol=0, max_iter=2 * 10**9, verbose=True).fit(data)
        except KeyboardInterrupt:
            threads = lngca._jvm.java_class("java.lang.Thread").getAllStackTraces().keySet()
            print("lngca-fit" in [str(thread.getName()) for thread in threads])
            print(lngca.LNGCA(2, fun="jb").fit(data).n_components_)
    """)
    try:
        assert child.stderr.readline() == "lngca: estimating\n"
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=300)[0].split() == ["False", "2"]
    finally:
        child.kill()


def test_the_host_keeps_its_blas_threads_and_hears_of_memory_and_forks():
    child = python("""
        import os, threadpoolctl
        def threads():
            pools = threadpoolctl.threadpool_info()
            return {p["filepath"]: p["num_threads"] for p in pools if p["user_api"] == "blas"}
        before = threads()
        model = lngca.LNGCA(2, fun="jb", backend="nd4j").fit(data)
        print(model.backend_, before.items() <= threads().items())
        try:
            lngca.LNGCA().fit(numpy.random.default_rng(0).random((2 * 10**6, 16), "float32"))
        except MemoryError:
            print("memory", flush=True)
        if os.fork() == 0:
            try:
                lngca.LNGCA().fit(data)
            except RuntimeError as error:
                print("forked" in str(error), flush=True)
            os._exit(0)
        os.wait()
    """, LNGCA_JAVA_OPTS="-Xmx100m", OPENBLAS_NUM_THREADS="2")
    out, err = child.communicate(timeout=300)
    assert out.split() == ["nd4j", "True", "memory", "True"], err


def test_a_fit_needs_no_copy_of_the_data_and_runs_the_native_kernels():
    # The limit allows the working copies, but not 300 MB more for the array as rows.
    child = python("""
        import jpype
        long = numpy.random.default_rng(0).random((2 * 10**6, 16))
        print(lngca.LNGCA(2, fun="jb", estimator="max", starts=1, max_iter=1).fit(long).rank_)
        print(jpype.JClass("org.lngca.BackendStatus").checkKernels().isEmpty())
    """, LNGCA_JAVA_OPTS="-Xmx420m")
    out, err = child.communicate(timeout=300)
    assert out.split() == ["16", "True"], err
