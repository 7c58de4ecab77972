"""lngca.nifti takes and returns nibabel images."""

import gc
import warnings

import nibabel
import numpy as np
import pytest

import lngca

AFFINE = np.array([[-3.0, 0, 0, 30], [0, 3, 0, -20], [0, 0, 4, 5], [0, 0, 0, 1]])


@pytest.fixture(scope="module")
def scene():
    """A run with two blobs, its brain, and the blobs' maps and time courses."""
    rng = np.random.default_rng(0)
    x, y, z = np.indices((18, 18, 10))
    brain = ((x - 8.5) / 8) ** 2 + ((y - 8.5) / 8) ** 2 + ((z - 4.5) / 4.6) ** 2 < 1
    maps = np.stack(
        [np.exp(-((x - at) ** 2 + (y - at) ** 2 + (z - 4) ** 2) / 6) for at in (6, 11)], -1
    )
    courses = rng.normal(size=(2, 40))
    values = 1000 + 20 * maps @ courses + 10 * rng.normal(size=(*brain.shape, 40))
    run = nibabel.Nifti1Image((values * brain[..., None]).astype(np.float32), AFFINE)
    run.header.set_zooms((3, 3, 4, 2))
    run.header.set_xyzt_units("mm", "sec")
    return run, nibabel.Nifti1Image(brain.astype(np.uint8), AFFINE), maps, courses


@pytest.fixture(scope="module")
def fitted(scene):
    return lngca.nifti.fit(scene[0])


def source_of(fitted, course):
    return int(np.argmax(np.abs(np.corrcoef(course, fitted.time_courses.T)[0, 1:])))


def test_the_blobs_come_back_as_images_in_the_runs_space(scene, fitted):
    _, mask, maps, courses = scene
    inside = mask.get_fdata() > 0
    assert fitted.n_components == 2
    assert fitted.time_courses.shape == (40, 2)
    np.testing.assert_array_equal(fitted.mask.get_fdata(), inside)
    for image in (fitted.sources, fitted.z_maps, fitted.thresholded):
        assert image.shape == (18, 18, 10, 2)
        np.testing.assert_allclose(image.affine, AFFINE)
    for k in range(2):
        active = fitted.thresholded.get_fdata()[..., source_of(fitted, courses[k])]
        assert (active[maps[..., k] > 0.6] > 0).all()
        assert (active[inside & (maps[..., k] < 0.02)] != 0).mean() < 0.02


def test_cleaning_removes_one_blob_and_keeps_the_other(scene, fitted, tmp_path):
    run, _, _, courses = scene
    k = source_of(fitted, courses[0])
    cleaned = fitted.clean(run, [k])
    assert cleaned.header.get_zooms() == run.header.get_zooms()
    design = np.c_[courses.T, np.ones(40)]
    sizes = [np.linalg.lstsq(design, cleaned.get_fdata()[at, at, 4], None)[0] for at in (6, 11)]
    assert abs(sizes[0][0]) < 5 and sizes[1][1] > 15
    (tmp_path / "labels.txt").write_text(f"[{k + 1}]\n")
    labelled = fitted.clean(run, labels=tmp_path / "labels.txt")
    np.testing.assert_array_equal(labelled.dataobj, cleaned.dataobj)
    np.testing.assert_array_equal(fitted.clean(run, []).dataobj, run.dataobj)


def test_transform_repeats_the_mask_and_the_preprocessing(scene, fitted):
    np.testing.assert_array_equal(fitted.transform(scene[0]).dataobj, fitted.sources.dataobj)


def test_a_saved_result_stays_when_the_temporary_one_goes(scene, tmp_path):
    scene[0].to_filename(tmp_path / "run.nii.gz")
    result = lngca.nifti.fit(tmp_path / "run.nii.gz", "auto", preprocess="fmri", n_components=0)
    assert result.sources is None and "found a brain" in result.notes[0]
    assert result.time_courses.shape == (40, 0)
    result.save(tmp_path / "kept")
    temporary = result._folder
    del result
    gc.collect()
    assert (tmp_path / "kept" / "result.json").exists() and not temporary.exists()


def test_messages_name_the_arguments(scene, fitted):
    untimed = nibabel.Nifti1Image(scene[0].get_fdata(), AFFINE)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        lngca.nifti.fit(untimed, scene[1], preprocess="fmri", n_components=1)
    assert ("tr",) in [getattr(each.message, "options", ()) for each in caught]
    with pytest.raises(ValueError, match="40 channels"):
        fitted.clean(scene[0].slicer[..., :30], [0])
    with pytest.raises(ValueError, match="from 0"):
        fitted.clean(scene[0], [2])
    with pytest.raises(TypeError, match="smoothing"):
        lngca.nifti.fit(scene[0], smoothing=5)
