"""Writes one recording in each format, with a bad span, a join, events and a trigger channel."""
from cases import require

RATE, SAMPLES = 200, 4000
NAMES = [f"C{j + 1}" for j in range(6)]
# First sample, code. The last needs all 16 bits.
CODES = [(100, 1), (300, 2), (500, 5), (700, 200), (2900, 40000)]
BAD, JOIN, EVENT = (1000, 200), 2600, 333


def recording():
    """Returns the true sources, the undisturbed channels, the disturbed ones, and the trigger."""
    import numpy as np

    rng = np.random.default_rng(15)
    sources = np.c_[rng.laplace(size=SAMPLES), rng.exponential(size=SAMPLES)]
    plain = 10 * np.c_[sources, rng.normal(size=(SAMPLES, 4))] @ rng.normal(size=(6, 6))
    disturbed = plain.copy()
    disturbed[BAD[0]:sum(BAD)] += 200 * rng.normal(size=(BAD[1], 6))
    disturbed[JOIN:] += 500 * rng.normal(size=6)
    trigger = np.zeros(SAMPLES)
    for first, code in CODES:
        trigger[first:first + 10] = code
    return sources, plain, disturbed, trigger


def fif(values, trigger):
    import mne
    import numpy as np

    info = mne.create_info(NAMES + ["STI 014"], RATE, ["eeg"] * 6 + ["stim"])
    data = np.c_[values * 1e-6, trigger].T
    runs = [mne.io.RawArray(part, info) for part in np.split(data, [JOIN], axis=1)]
    onsets = [BAD[0] / RATE, EVENT / RATE]
    runs[0].set_annotations(mne.Annotations(onsets, [BAD[1] / RATE, 0], ["BAD_move", "go"]))
    raw = mne.concatenate_raws(runs)
    raw.save("marked_raw.fif")
    names = {"a": 1, "b: c": 2, "d": 5, "e": 200}
    mne.Epochs(raw, mne.find_events(raw)[:4], names, tmin=-0.1, tmax=0.4).save("marked-epo.fif")
    long = mne.concatenate_raws([raw.copy() for _ in range(20)])
    long.save("split_raw.fif", split_size="2MB")


def edf(file, width, values, trigger):
    import numpy as np

    most = 2 ** (8 * width - 1)
    kind = "EDF" if width == 2 else "BDF"
    # BioSemi's range of Status means nothing, while that of an EDF trigger scales its codes.
    status = (0, 65535) if width == 2 else (-262144, 262143)
    ranges = [(-3276.8, 3276.7)] * 6 + [status, (-1, 1)]
    fields = [
        (NAMES + ["Status", kind + " Annotations"], 16), ([""] * 8, 80), (["uV"] * 6 + [""] * 2, 8),
        ([low for low, _ in ranges], 8), ([high for _, high in ranges], 8),
        ([-most] * 8, 8), ([most - 1] * 8, 8), ([""] * 8, 80), ([RATE] * 7 + [60], 8),
        ([""] * 8, 32),
    ]
    header = ("0" if width == 2 else "\xffBIOSEMI").ljust(8) + "X X X X".ljust(80)
    header += "Startdate X X X X".ljust(80) + "01.01.8500.00.00" + "2304".ljust(8)
    header += (kind + "+C").ljust(44) + str(SAMPLES // RATE).ljust(8) + "1".ljust(8) + "8".ljust(4)
    header += "".join(str(value).ljust(size) for each, size in fields for value in each)
    digital = (values + 3276.8) / 6553.5 * (2 * most - 1) - most
    digital = np.rint(np.c_[digital, trigger - most * (width == 2)]).astype("<i4")
    notes = f"+{BAD[0] / RATE}\x15{BAD[1] / RATE}\x14bad move\x14\0+{EVENT / RATE}\x14go\x14\0"
    notes += f"+{JOIN / RATE}\x14boundary\x14\0"
    with open(file, "wb") as out:
        out.write(header.encode("latin1"))
        for k, record in enumerate(np.split(digital, SAMPLES // RATE)):
            out.write(record.T.copy().view("u1").reshape(-1, 4)[:, :width].tobytes())
            out.write((f"+{k}\x14\x14\0" + notes * (k == 0)).encode().ljust(60 * width, b"\0"))


def brainvision(values, trigger):
    import numpy as np

    common = "[Common Infos]\nCodepage=UTF-8\nDataFile=marked.eeg\n"
    channels = [f"{name},,0.5,µV" for name in NAMES] + ["STI 014,,1,n/a"]
    markers = ["New Segment,,1,1", f"Stimulus,S  1,{EVENT + 1},1"]
    markers += [f"Bad Interval,,{BAD[0] + 1},{BAD[1]}", f"New Segment,,{JOIN + 1},1"]
    with open("marked.vhdr", "w", encoding="utf-8") as out:
        out.write(f"Brain Vision Data Exchange Header File Version 1.0\n{common}")
        out.write("MarkerFile=marked.vmrk\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED\n")
        out.write(f"NumberOfChannels=7\nSamplingInterval={1e6 / RATE}\n")
        out.write("[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n")
        out.writelines(f"Ch{j + 1}={channel}\n" for j, channel in enumerate(channels))
    with open("marked.vmrk", "w", encoding="utf-8") as out:
        out.write(f"Brain Vision Data Exchange Marker File, Version 1.0\n{common}[Marker Infos]\n")
        out.writelines(f"Mk{k + 1}={marker},0\n" for k, marker in enumerate(markers))
    np.c_[2 * values, trigger].astype("<f4").tofile("marked.eeg")


def eeglab(values):
    import numpy as np
    from scipy import io

    events = [("go", EVENT + 1.0, 0.0), ("BAD_move", BAD[0] + 1.0, float(BAD[1]))]
    events += [("boundary", JOIN + 0.5, 50.0)]
    eeg = dict(data=values.T.astype("f4"), nbchan=6.0, pnts=float(SAMPLES), trials=1.0, xmin=0.0)
    eeg["srate"] = float(RATE)
    eeg["chanlocs"] = np.array([(name,) for name in NAMES], [("labels", "O")])
    eeg["event"] = np.array(events, [("type", "O"), ("latency", "O"), ("duration", "O")])
    io.savemat("marked.set", {"EEG": eeg}, appendmat=False)


def main():
    import mne
    import numpy as np

    mne.set_log_level("ERROR")
    sources, plain, disturbed, trigger = recording()
    np.save("sources.npy", sources)
    np.save("plain.npy", plain)
    fif(disturbed, trigger)
    edf("marked.edf", 2, disturbed, trigger)
    edf("marked.bdf", 3, disturbed, trigger)
    brainvision(disturbed, trigger)
    eeglab(disturbed)


require("numpy", "scipy", "mne")
main()
