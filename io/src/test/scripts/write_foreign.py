"""Writes one run in formats that nibabel converts, or with a file's advice, follows that."""
import pathlib

from cases import require

require("nibabel")


def main():
    import nibabel
    import numpy

    values = numpy.arange(60, dtype="f4").reshape(3, 2, 2, 5) ** 2 % 17
    nibabel.save(nibabel.MGHImage(values, numpy.eye(4)), "a.mgz")
    columns = values.reshape(12, 5, order="F").T
    arrays = [nibabel.gifti.GiftiDataArray(column) for column in columns]
    nibabel.save(nibabel.GiftiImage(darrays=arrays), "a.func.gii")
    for advice in pathlib.Path().glob("*.advice"):
        exec(advice.read_text(), {"nibabel": nibabel, "numpy": numpy, "name": advice.stem})


main()
