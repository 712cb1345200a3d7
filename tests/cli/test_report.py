"""`analyze`, `report` and `convert --to svg` through the real binary, and the page in a real browser."""
import html
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

KINREAL = os.environ["KINREAL"]
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
FOUR_SPECIES = EXAMPLES / "four-species.json"
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = '<img src=x onerror="a()">\\N&lt;'

# The page runs no script, so a page around it measures it.
HARNESS = """<!DOCTYPE html><pre></pre><script>
function measure(frame) {
  const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const points = line => [...line.points].map(point => point.y);
  document.querySelector("pre").append(JSON.stringify({
    width: Number(frame.width),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    title: page.querySelector("h1").textContent,
    badges: all(".badge").map(badge => badge.textContent),
    columns: all("#networks .columns > div").map(column => column.getBoundingClientRect().left),
    nodes: all("#networks .node").filter(node => node.getBoundingClientRect().height > 10)
      .map(node => node.textContent.trim()),
    marked: all('#obstruction .node [stroke="#c2410c"]').length,
    lyapunov: all("#simulation .plot").slice(1).map(plot => points(plot.querySelector("polyline"))),
    foreign: all("script, img, link, iframe, a, [src], [href]").length,
  }) + "\\n");
}
</script>
<iframe src="page.html" width="1280" onload="measure(this)"></iframe>
<iframe src="page.html" width="360" onload="measure(this)"></iframe>"""


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def kinreal(self, *arguments, status=0, path=None):
        environment = os.environ if path is None else {**os.environ, "PATH": str(path)}
        done = subprocess.run([KINREAL, *map(str, arguments)], capture_output=True, text=True,
                              env=environment)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def save(self, content, name="model.json"):
        (self.folder / name).write_text(json.dumps(content))
        return self.folder / name

    def chain(self, length, **more):
        reactions = [{"equation": f"A{i} <-> A{i + 1}", "rate": 1, "reverse_rate": 1} for i in range(length)]
        return self.save({"reactions": reactions, **more})


class Analyze(Case):
    def test_each_conclusion_rests_on_a_result_that_verifies(self):
        analysis = json.loads(self.kinreal("analyze", FOUR_SPECIES, "--json").stdout)
        self.assertEqual(analysis["structure"]["deficiency"], 12)
        self.assertEqual(analysis["realizations"]["deficiency-zero"], "found")
        self.assertEqual(analysis["realizations"]["detailed-balanced"], "none")
        self.assertIn("global-stability", [conclusion["id"] for conclusion in analysis["conclusions"]])
        for conclusion in analysis["conclusions"]:
            self.assertEqual(analysis["searches"][conclusion["rests_on"]]["status"], "found")
        for result in analysis["searches"].values():
            self.kinreal("verify", FOUR_SPECIES, self.save(result, "result.json"))

    def test_a_conservation_law_keeps_all_its_digits(self):
        reactions = [{"equation": f"A{i} -> 1000 A{i + 1}", "rate": 1} for i in range(9)]
        model = self.save({"reactions": reactions})
        laws = json.loads(self.kinreal("analyze", model, "--json").stdout)["conservation_laws"]
        self.assertEqual(laws, [{f"A{i}": 1000 ** (9 - i) for i in range(10)}])

    def test_a_bad_tolerance_is_refused(self):
        self.assertEqual(self.kinreal("analyze", FOUR_SPECIES, "--tolerance", "2", status=2).stdout, "")


class Pictures(Case):
    def test_svg_of_a_saved_result(self):
        result = self.folder / "result.json"
        self.kinreal("find", FOUR_SPECIES, "--property", "deficiency-zero", "--json", "-o", result)
        picture = ElementTree.fromstring(self.kinreal("convert", result, "--to", "svg").stdout)
        self.assertEqual(len(picture.findall(".//*[@class='node']")), 5)

    def test_without_graphviz_the_page_says_so_and_svg_is_refused(self):
        done = self.kinreal("report", FOUR_SPECIES, path=self.folder)
        self.assertIn("Graphviz is missing", done.stdout)
        self.assertIn("Graphviz is missing", done.stderr)
        self.assertIn("<details open><summary>Reactions as a table", done.stdout)
        refusal = self.kinreal("convert", FOUR_SPECIES, "--to", "svg", status=2, path=self.folder)
        self.assertIn("Graphviz is missing", refusal.stderr)

    def test_a_failing_graphviz_costs_only_the_pictures(self):
        (self.folder / "dot").write_text("#!/bin/sh\nexit 1\n")
        (self.folder / "dot").chmod(0o755)
        self.assertIn("failed to lay out", self.kinreal("report", FOUR_SPECIES, path=self.folder).stdout)

    def test_a_large_model_gets_a_small_page(self):
        page = self.kinreal("report", self.chain(500)).stdout
        self.assertIn("too large to draw", page)
        self.assertIn("Not simulated", page)
        self.assertLess(len(page), 100_000)

    def test_the_same_input_gives_the_same_page(self):
        self.assertEqual(*(self.kinreal("report", FOUR_SPECIES).stdout for _ in range(2)))


@unittest.skipUnless(CHROMIUM, "chromium is not on the PATH")
class Browser(Case):
    def wide_and_narrow(self, model):
        self.kinreal("report", model, "-o", self.folder / "page.html")
        (self.folder / "harness.html").write_text(HARNESS)
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update",
                 "--allow-file-access-from-files", f"--user-data-dir={self.folder / 'profile'}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        dom = subprocess.run([CHROMIUM, *flags, "--dump-dom", (self.folder / "harness.html").as_uri()],
                             capture_output=True, text=True, check=True, timeout=300).stdout
        lines = html.unescape(re.search("<pre>(.*?)</pre>", dom, re.S)[1]).splitlines()
        wide, narrow = sorted(map(json.loads, lines), key=lambda view: -view["width"])
        for view in wide, narrow:
            self.assertEqual((view["overflow"], view["foreign"]), (0, 0))
        return wide, narrow

    def test_the_papers_second_example(self):
        wide, narrow = self.wide_and_narrow(FOUR_SPECIES)
        self.assertEqual(wide["badges"], ["none", "found", "found", "none", "found", "found"])
        self.assertEqual(len(wide["nodes"]), 19 + 5)
        self.assertEqual(len(set(wide["columns"])), 2)
        self.assertEqual(len(set(narrow["columns"])), 1)
        self.assertGreater(wide["marked"], 0)
        heights, = wide["lyapunov"]
        self.assertEqual(heights, sorted(heights))
        self.assertGreater(heights[-1] - heights[0], 200)

    def test_names_and_labels_stay_text(self):
        model = self.chain(2, name=HOSTILE, description=HOSTILE, labels={"A0": HOSTILE})
        wide, _ = self.wide_and_narrow(model)
        self.assertEqual(wide["title"], HOSTILE)
        self.assertIn(HOSTILE, wide["nodes"])
