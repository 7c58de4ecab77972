"""Writes the runs of FmriTest, and checks what the command made of them with nibabel."""

import json
import sys
from importlib.util import find_spec
from pathlib import Path

import nibabel
import numpy as np

AFFINE = np.array([[-3.0, 0.2, 0, 30], [0.2, 3, 0, -20], [0, 0, 4, 5], [0, 0, 0, 1]])
X, Y, Z = np.indices((20, 18, 10))
BRAIN = ((X - 9.5) / 8) ** 2 + ((Y - 8.5) / 8) ** 2 + ((Z - 4.5) / 4.2) ** 2 < 1
CENTRES = [(6, 6, 4), (13, 9, 5), (8, 12, 4)]
MAPS = np.stack([np.exp(-((X - a) ** 2 + (Y - b) ** 2 + (Z - c) ** 2) / 4) for a, b, c in CENTRES])
COURSES = np.random.default_rng(0).normal(size=(3, 61))


def save(name, values, dtype, kind=nibabel.Nifti1Image, step=2, unit="sec", order="<"):
    image = kind(values, AFFINE, kind.header_class(endianness=order), dtype=dtype)
    image.header.set_zooms((*image.header.get_zooms()[:3], step)[:values.ndim])
    image.header.set_xyzt_units("mm", unit)
    image.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"kept as it is"))
    image.to_filename(name)


def run(seed):
    rng = np.random.default_rng(seed)
    noise = 10 * np.exp(0.3 * rng.normal(size=(*X.shape, 1))) * rng.normal(size=(*X.shape, 61))
    inside = 1000 + 0.5 * np.arange(61) + 25 * np.tensordot(MAPS, COURSES, (0, 0))
    return noise + np.where(BRAIN[..., None], inside, 40)


def write():
    values = run(1)
    save("bold.nii.gz", values, "f4")
    save("other.nii", run(2), "f4")
    # The scaling spans the values, so one outside the brain leaves room for the cleaned ones.
    save("scaled.nii", np.where((X + Y + Z == 0)[..., None], 2000, values), "i2",
         step=2000, unit="msec", order=">")
    save("second.nii", values, "f8", nibabel.Nifti2Image)
    save("pair.img", values, "f4", nibabel.Nifti1Pair)
    save("untimed.nii", values, "f4", unit="unknown")
    centred = (values - values.mean(-1, keepdims=True)) * BRAIN[..., None]
    save("centred.nii", centred, "f4")
    save("scored.nii", centred / values.std(-1, keepdims=True), "f4", step=1)
    save("maps.nii", np.random.default_rng(4).laplace(size=values.shape), "f4")
    save("early.nii", values * np.r_[1.3, 1.05, np.ones(59)], "f4")
    save("bytes.nii", np.clip(values - 985, 0, 255).astype("u1"), "u1")
    save("brain.nii", BRAIN.astype("u1"), "u1")
    values[9, 8, 4, 3] = np.nan
    values[10, 8, 4] = 7
    save("holes.nii", values, "f4")


def load(name):
    """Every image must lie in the input's space. nilearn checks it too, where it is installed."""
    image = nibabel.load(name)
    assert image.shape[:3] == X.shape, name
    np.testing.assert_allclose(image.affine, AFFINE, atol=1e-5)
    if find_spec("nilearn"):
        from nilearn import masking

        assert masking.apply_mask(name, "brain.nii").shape[-1] == BRAIN.sum()
    return image.get_fdata()


def check_melodic(folder):
    ica = Path(folder, "melodic.ica")
    np.testing.assert_array_equal(load(ica / "mask.nii.gz"), BRAIN)
    np.testing.assert_array_equal(load(f"{folder}/input-mask.nii.gz"), BRAIN)
    values = load("bold.nii.gz")
    for name in (ica / "mean.nii.gz", f"{folder}/input-mean.nii.gz"):
        np.testing.assert_allclose(load(name), values.mean(-1), atol=1e-3)
    mix = np.loadtxt(ica / "melodic_mix")
    assert (ica / "mixing.tsv").read_text().startswith("ICA_00\tICA_01\tICA_02\n")
    np.testing.assert_array_equal(np.loadtxt(ica / "mixing.tsv", skiprows=1, delimiter="\t"), mix)
    spectra = np.abs(np.fft.rfft(mix, 62, axis=0)[1:]) ** 2
    np.testing.assert_allclose(np.loadtxt(ica / "melodic_FTmix"), spectra, atol=1e-9)
    statistics = np.loadtxt(ica / "melodic_ICstats")
    assert abs(statistics[:, 0].sum() - 100) < 1e-6 and (statistics[:, 1] < statistics[:, 0]).all()
    z = load(ica / "melodic_IC.nii.gz")
    sources = load(f"{folder}/sources.nii.gz")
    assert z.shape == sources.shape == (*X.shape, 3) and not z[~BRAIN].any()
    for truth, course in zip(MAPS, COURSES):
        k = np.argmax(np.abs(np.corrcoef(course, mix.T)[0, 1:]))
        assert np.corrcoef(truth[BRAIN], z[BRAIN, k])[0, 1] > 0.8
        # Away from every blob, a z-map is standard Gaussian but for the centring.
        quiet = BRAIN & (MAPS.max(0) < 0.01)
        assert 0.85 < z[quiet, k].std() < 1.15
        # A swing of 25 times the course's range, on a mean of about 1015.
        assert 0.6 < statistics[k, 2] / (2.5 * np.ptp(course)) < 1.2
        active = load(ica / "stats" / f"thresh_zstat{k + 1}.nii.gz")
        assert active.ndim == 3 and active[truth > 0.5].all() and (active[quiet] != 0).mean() < 0.02
        np.testing.assert_array_equal(active[active != 0], z[..., k][active != 0])


def check_cleaned(folder, given, cleaned, *removed):
    """The run is regressed on all time courses, and loses the part of the removed ones."""
    before, after = nibabel.load(given), nibabel.load(cleaned)
    if isinstance(before, nibabel.Nifti1Image):
        head = before.dataobj.offset
        with nibabel.openers.Opener(given) as one, nibabel.openers.Opener(cleaned) as two:
            assert one.read(head) == two.read(head)
    assert after.header.get_zooms() == before.header.get_zooms()
    count = json.loads(Path(folder, "result.json").read_text())["components"]
    mix = np.loadtxt(f"{folder}/mixing.csv", delimiter=",")[:, :count]
    bad = [int(k) - 1 for k in removed]
    expected = before.get_fdata()
    centred = expected[BRAIN] - expected[BRAIN].mean(1, keepdims=True)
    expected[BRAIN] -= np.linalg.lstsq(mix, centred.T, None)[0][bad].T @ mix[:, bad].T
    step = before.dataobj.slope if before.get_data_dtype().kind == "i" else 2e-4
    np.testing.assert_allclose(load(cleaned), expected, rtol=0, atol=0.501 * step if bad else 0)


def check_early(folder, cleaned):
    ica = Path(folder, "melodic.ica")
    mix = np.loadtxt(ica / "melodic_mix")
    np.testing.assert_array_equal(np.loadtxt(ica / "mixing.tsv", skiprows=1), mix)
    assert not mix[:2].any()
    # Out of step, the courses would not correlate at all.
    best = np.abs(np.corrcoef(COURSES, mix.T)[:3, 3:]).max(1)
    assert best.max() > 0.9 and best.min() > 0.8
    changed = (load(cleaned) != load("early.nii")).any((0, 1, 2))
    np.testing.assert_array_equal(changed, np.arange(61) >= 2)


def write_group():
    Path("runs").mkdir()
    for seed in range(5):
        save(f"runs/sub{seed}.nii.gz", run(10 + seed), "f4")
    moved = AFFINE.copy()
    moved[0, 3] = 40
    nibabel.Nifti1Image(run(3).astype("f4"), moved).to_filename("moved.nii")


def check_group(folder):
    """The stages of dual regression are written out here as FSL defines them."""
    maps = load(f"{folder}/sources.nii.gz")[BRAIN]
    np.testing.assert_allclose(maps, np.loadtxt(f"{folder}/sources.csv", delimiter=",")[
        np.argsort(np.argsort(np.ravel_multi_index(np.nonzero(BRAIN), X.shape, order="F")))
    ], atol=1e-5)
    assert maps.shape[1] == 3
    assert np.corrcoef(MAPS[:, BRAIN], maps.T)[:3, 3:].max(1).min() > 0.8
    regression = Path(folder, "dual_regression")
    np.testing.assert_array_equal(load(regression / "mask.nii.gz"), BRAIN)
    courses = np.loadtxt(regression / "dr_stage1_subject00002.txt")
    assert np.abs(np.corrcoef(COURSES, courses.T)[:3, 3:]).max(1).min() > 0.9
    own = load(regression / "dr_stage2_subject00002.nii.gz")
    series = load("runs/sub2.nii.gz")[BRAIN]
    design = (courses - courses.mean(0)) / courses.std(0, ddof=1)
    # The courses hold no drift, so regressing the raw run gives the maps of the prepared one.
    expected = np.linalg.lstsq(design, (series - series.mean(1, keepdims=True)).T, None)[0].T
    np.testing.assert_allclose(own[BRAIN], expected, atol=1e-3)
    for k in range(3):
        stack = load(regression / f"dr_stage2_ic{k:04d}.nii.gz")
        assert stack.shape[3] == 5
        np.testing.assert_array_equal(stack[..., 2], own[..., k])


def check_equal(first, second):
    np.testing.assert_array_equal(load(first), load(second))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
