"""Opens our exports with other people's readers: STL with trimesh, and .cut with python-graspfile.

Run from the repository's root after the build: python .ci/check-exports.py
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import trimesh
from graspfile.cut import GraspCut

WIDTH_M = 1.3
THICKNESS_MM = 3
TOLERANCE_MM = 0.05
failures = []


def check(name, good):
    print(f"{'ok  ' if good else 'FAIL'} {name}")
    if not good:
        failures.append(name)


def reflector(*arguments):
    subprocess.run(["node", "dist/cli/main.js", *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)


def export(folder, name, *options):
    path = folder / name
    reflector("export", folder / "design.json", "--to", path.suffix[1:], "--out", path, *options)
    return path


def distance_from_surface(points, curve):
    """The distance of points from the surface along its normal, metres, from the listed curve alone."""
    listed = np.radians(curve["phiDeg"])

    def strip(phi):
        theta = np.interp(phi, listed, np.radians(curve["thetaDeg"]))
        rho = np.interp(phi, listed, curve["rhoM"])
        zero = np.zeros_like(phi)
        vertex = np.stack([-rho * np.cos(phi), zero, -rho * np.sin(phi)], axis=1)
        ray = np.stack([np.cos(theta), zero, np.sin(theta)], axis=1)
        depth = points[:, 1] ** 2 / (4 * rho * np.cos((theta - phi) / 2) ** 2)
        return vertex + depth[:, None] * ray + points * [0, 1, 0], ray

    low, high = np.full(len(points), listed[0]), np.full(len(points), listed[-1])
    for _ in range(40):
        middle = (low + high) / 2
        on_surface, ray = strip(middle)
        above = on_surface[:, 2] > points[:, 2]
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    normal = ray - on_surface / np.linalg.norm(on_surface, axis=1, keepdims=True)
    return np.abs(np.sum((points - on_surface) * normal, axis=1)) / np.linalg.norm(normal, axis=1)


def check_stl(rim, folder, design):
    sheet = trimesh.load_mesh(export(folder, "sheet.stl", "--units", "m", "--tolerance-mm", TOLERANCE_MM))
    check(f"{rim} sheet is one piece with no holes", sheet.euler_number == 1 and sheet.is_winding_consistent)
    check(f"{rim} sheet faces the feed", np.all(np.sum(sheet.face_normals * sheet.triangles_center, axis=1) < 0))
    check(f"{rim} sheet is {WIDTH_M} m wide", abs(sheet.extents[1] - WIDTH_M) < 1e-6)
    height = np.ptp(sheet.vertices[np.abs(sheet.vertices[:, 1]) < 1e-9, 2])
    check(f"{rim} sheet is as high as the design", abs(height - design["metrics"]["heightM"]) < 1e-4)
    error = 1e3 * distance_from_surface(sheet.triangles_center, design["curve"]).max()
    check(f"{rim} sheet is within {TOLERANCE_MM} mm ({error:.3f} mm)", error <= TOLERANCE_MM)

    solid = trimesh.load_mesh(export(folder, "solid.stl", "--units", "mm", "--thickness-mm", THICKNESS_MM))
    check(f"{rim} solid is watertight", solid.is_watertight and solid.euler_number == 2)
    check(f"{rim} solid is wound consistently", solid.is_winding_consistent)
    check(f"{rim} solid has no empty triangle", solid.nondegenerate_faces().all())
    # The volume is signed, so this also shows that the normals point outwards.
    ratio = solid.volume / (1e6 * sheet.area * THICKNESS_MM)
    check(f"{rim} solid's volume is area times thickness ({ratio:.4f})", abs(ratio - 1) < 0.01)
    check(f"{rim} solid is in millimetres", np.allclose(solid.bounds, 1e3 * sheet.bounds, atol=THICKNESS_MM + 0.5))


def check_cut(rim, folder, design):
    pattern = GraspCut()
    with open(export(folder, "pattern.cut")) as file:
        pattern.read(file)
    cuts = [cut for cut_set in pattern.cut_sets for cut in cut_set.cuts]
    check(f"{rim} cut has two Ludwig-3 planes", [(c.constant, c.polarization) for c in cuts] == [(0, 3), (90, 3)])
    metrics, elevation = design["metrics"], design["elevation"]
    gains = [10 * np.log10(np.sum(np.abs(cut.data) ** 2, axis=1) + 1e-30) for cut in cuts]
    for cut, gain in zip(cuts, gains):
        check(f"{rim} cut at {cut.constant} deg peaks as the design does", abs(gain.max() - metrics["peakGainDbi"]) < 0.02)
    expected = np.interp(cuts[0].positions + metrics["peakElevationDeg"], elevation["angleDeg"], elevation["gainDbi"])
    beam = expected > metrics["peakGainDbi"] - 20
    check(f"{rim} cut follows the elevation pattern", np.abs(gains[0] - expected)[beam].max() < 0.1)


for rim in ["rectangular", "elliptical"]:
    with tempfile.TemporaryDirectory() as temporary:
        spec, folder = Path(temporary, "spec.json"), Path(temporary, "out")
        spec.write_text(json.dumps({"reflector": {"rim": rim, "widthM": WIDTH_M}, "method": {"name": "go"}}))
        reflector("design", spec, "--out", folder)
        design = json.loads((folder / "design.json").read_text(encoding="utf-8"))
        check_stl(rim, folder, design)
        check_cut(rim, folder, design)

sys.exit(f"{len(failures)} checks failed" if failures else 0)
