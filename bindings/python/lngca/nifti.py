"""Fits and cleans fMRI runs and other volumes, as nibabel images.

The images go through temporary NIfTI files, so every result is that of the command.
"""

import json
import os
import shutil
import tempfile
import warnings
import weakref
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Literal

import jpype
import nibabel
import numpy as np

from . import _fit
from ._jvm import java_class
from ._progress import Progress

__all__ = ["VolumeFit", "fit"]

# nibabel's classes are not typed in every version.
Image = Any
_FOR_VOLUMES = ("mask", "preprocess", "tr", "drift_period", "channels", "exclude")
_RENAMED = {"components": "n_components", "seed": "random_state"}


class VolumeFit:
    """The q sources of a 4-D image of T volumes. Every image is in the input's space.

    Attributes
    ----------
    n_components : int
        q, which may be 0.
    sources, z_maps, thresholded : images of q volumes, or None if q is 0
        The sources with variance 1, their z-maps, and those with 0 where they are not active.
    time_courses : array of shape (T, q)
        With 0 at each volume that was left out.
    mask, mean : images
        The voxels that were fitted, and the mean image.
    tests, discrepancies, stability, notes
        As the attributes of ``LNGCA``.
    """

    def __init__(self, result: _fit.Fit, place: Path) -> None:
        self._folder = place / "result"
        weakref.finalize(self, shutil.rmtree, place, ignore_errors=True)
        count = self.n_components = result.components
        self.tests = result.tests
        self.discrepancies = result.discrepancies
        self.stability = result.stability
        self.notes = result.notes
        melodic = self._folder / "melodic.ica"
        self.mask = _load(melodic / "mask.nii.gz")
        self.mean = _load(melodic / "mean.nii.gz")
        described = json.loads((self._folder / "result.json").read_text(encoding="utf-8"))
        self.time_courses = np.zeros((described["provenance"]["inputChannels"], 0))
        self.sources = self.z_maps = self.thresholded = None
        if count:
            self.time_courses = np.loadtxt(melodic / "melodic_mix", ndmin=2)
            self.sources = _load(self._folder / "sources.nii.gz")
            self.z_maps = _load(melodic / "melodic_IC.nii.gz")
            self.thresholded = nibabel.concat_images(
                [_load(melodic / "stats" / f"thresh_zstat{k + 1}.nii.gz") for k in range(count)]
            )

    def clean(
        self,
        image: Image,
        remove: Iterable[int] | None = None,
        *,
        labels: str | os.PathLike[str] | None = None,
    ) -> Image:
        """Return the run without some sources.

        ``remove`` counts from 0, as the columns of ``time_courses`` do. ``labels`` is a file of FIX
        or FSLeyes instead, which counts from 1.
        """
        if labels is not None and remove is None:
            return self._apply(image, lambda job, *files: job.cleanLabelled(*files, str(labels)))
        if labels is not None or remove is None:
            raise ValueError("give either remove or labels")
        chosen = list(remove)
        if not all(_is_index(k, self.n_components) for k in chosen):
            raise ValueError(f"remove takes indices of the {self.n_components} sources, from 0")
        numbers = jpype.JArray(jpype.JInt)([int(k) + 1 for k in chosen])
        return self._apply(image, lambda job, *files: job.clean(*files, numbers))

    def transform(self, image: Image) -> Image:
        """Return the sources of another version of the run, prepared as the fitted one was."""
        return self._apply(image, lambda job, *files: job.transform(*files))

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write the result folder, with its report and ``melodic.ica``. It must not exist."""
        shutil.copytree(self._folder, folder)

    def _apply(self, image: Image, work: Callable[..., Any]) -> Image:
        with tempfile.TemporaryDirectory(prefix="lngca-") as place, _fit.python_errors():
            output = Path(place, "output.nii")
            job = java_class("org.lngca.bindings.internal.StoredFit")(
                str(self._folder), _fit.new_request({}, {})
            )
            try:
                remarks = work(job, _file_of(image, Path(place, "image.nii")), str(output))
            except jpype.JClass("org.lngca.InvalidInputException") as refusal:
                raise _fit.typed(ValueError, job.explain(refusal)) from None
            for message in remarks:
                warnings.warn(_fit.typed(_fit.LngcaWarning, message), stacklevel=3)
            return _load(output)


def fit(
    image: Image,
    mask: Image = None,
    *,
    n_components: int | Literal["auto", "all"] = "auto",
    preprocess: Literal["auto", "fmri", "none"] | None = None,
    random_state: Any = 1,
    verbose: bool = False,
    **options: object,
) -> VolumeFit:
    """Count and estimate the sources of a 4-D image, with its voxels as samples.

    Parameters
    ----------
    image : nibabel image or path
    mask : nibabel image, path, "auto", "none" or None
        None finds the brain of an fMRI run. "none" takes every voxel that varies.
    preprocess : "auto", "fmri", "none" or None
        Whether this is an fMRI run, whose voxels lose their means, drift and unequal variances.
        By default the volumes decide.
    options
        The command's other options in snake case, such as ``tr=2`` or ``pca=40``.
    """
    if unknown := set(options) - ({*_fit.option_names(), *_FOR_VOLUMES} - set(_RENAMED)):
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    place = Path(tempfile.mkdtemp(prefix="lngca-"))
    run = place / "image.nii"
    try:
        settings: dict[str, object] = {
            **options,
            "mask": None if mask is None else _file_of(mask, place / "mask.nii"),
            "components": n_components,
            "preprocess": preprocess,
            "seed": _fit.seed_of(random_state),
            "export": "melodic",
            "format": "npy",
        }
        names = {name: name for name in (*_fit.option_names(), *_FOR_VOLUMES)}
        with _fit.python_errors():
            request = _fit.new_request(settings, {**names, **_RENAMED})
            request.setFiles(_file_of(image, run), str(place / "result"))
            return VolumeFit(_fit.run(request, Progress(verbose), stacklevel=3), place)
    except BaseException:
        shutil.rmtree(place, ignore_errors=True)
        raise
    finally:
        run.unlink(missing_ok=True)


def _is_index(value: object, count: int) -> bool:
    whole = isinstance(value, (int, np.integer)) and not isinstance(value, bool)
    return whole and value in range(count)


def _file_of(image: Image, spare: Path) -> str:
    """Return the name of an image's file. One in memory is first saved, without any rescaling."""
    if isinstance(image, (str, os.PathLike)):
        return str(image)
    if not isinstance(image, nibabel.spatialimages.SpatialImage):
        raise TypeError(f"expected a nibabel image or a path, not {type(image).__name__}")
    values = np.asanyarray(image.dataobj)
    values = values.astype(np.uint8) if values.dtype == bool else values
    second = isinstance(image.header, nibabel.Nifti2Header)
    kind = nibabel.Nifti2Image if second else nibabel.Nifti1Image
    kind(values, image.affine, image.header, dtype=values.dtype).to_filename(spare)
    return str(spare)


def _load(file: Path) -> Image:
    """Return an image that is wholly in memory, and so outlives its file."""
    image: Image = nibabel.load(file, mmap=False)
    return type(image)(np.asanyarray(image.dataobj), image.affine, image.header)
