"""`batch --baseline`."""
import json
import shutil
import unittest
from xml.etree import ElementTree

from support import BROKEN, ONE_WAY, InFolder, balanced, network

GUARD = ["batch", "models", "--baseline", "base.jsonl"]


class Baseline(InFolder):
    def setUp(self):
        super().setUp()
        for name, text in {"a": balanced(), "b": balanced(), "c": ONE_WAY, "d": BROKEN, "e": ONE_WAY}.items():
            self.write(f"models/{name}.json", text)
        self.kinreal(*GUARD, "--update-baseline")

    def change_models(self):
        self.write("models/a.json", balanced(1.5))
        self.write("models/b.json", ONE_WAY)
        self.write("models/c.json", network(("A -> B", 1), ("B -> C", 1)))
        (self.folder / "models/e.json").unlink()
        self.write("models/<f&\uffff>.json", balanced())

    def test_the_same_answers_pass_from_anywhere(self):
        self.write("models/a.json", '{"reactions": [{"equation": "B <-> A", "rate": 1, "reverse_rate": 2}]}')
        self.assertEqual(self.kinreal(*GUARD).stdout, "")
        shutil.move(self.folder / "models", self.folder / "moved")
        self.kinreal("batch", ".", "--baseline", "../base.jsonl", "--no-presolve", cwd="moved")
        self.assertNotIn(self.folder.name, self.read("base.jsonl"))

    def test_each_difference_is_named_with_old_and_new(self):
        self.change_models()
        before = self.read("base.jsonl")
        new, a, b, c, gone = self.kinreal(*GUARD, expect=1).stdout.splitlines()
        self.assertRegex(new, r"^new +<f&.>.json: now found")
        self.assertRegex(a, r"^changed +a.json: optimum 3 -> 3.5$")
        self.assertRegex(b, r"^changed +b.json: status found \(min-l1 3\) -> none.*initial.reactions 2 -> 1")
        self.assertRegex(c, r"^changed +c.json: initial.complexes 2 -> 3;.*initial.rank 1 -> 2")
        self.assertRegex(gone, r"^gone +e.json: was none")
        self.assertEqual(self.read("base.jsonl"), before)
        self.kinreal(*GUARD, "--update-baseline")
        self.kinreal(*GUARD)

    def test_a_lost_network_and_another_question_are_changes(self):
        self.assertIn("query complex-balanced min-l1 -> detailed-balanced min-l1",
                      self.kinreal(*GUARD, "--property", "detailed-balanced", expect=1).stdout)
        self.write("models/c.json", '{"odes": {"A": "-B", "B": "A"}}')
        self.assertIn("kinetic true -> false", self.kinreal(*GUARD, expect=1).stdout)

    def test_the_size_of_a_graph_counts_but_its_rates_do_not(self):
        dense = [*GUARD, "--property", "any", "--objective", "dense"]
        self.kinreal(*dense, "--update-baseline")
        self.write("models/a.json", balanced(7))
        self.kinreal(*dense)
        self.write("models/c.json", balanced())
        self.assertIn("c.json: optimum 1 -> 2", self.kinreal(*dense, expect=1).stdout)

    def test_results_are_a_baseline_whichever_optimum_they_hold(self):
        self.kinreal("batch", "models", "-o", "base.jsonl", expect=2)
        lines = self.lines("base.jsonl")
        lines[0]["structure"]["reactions"] += 1
        lines[0].update(realization={}, evidence="numerical", message="other", objective_value=3 + 1e-11)
        self.write("base.jsonl", "\r\n\r\n".join(map(json.dumps, reversed(lines))), "utf-8-sig")
        self.kinreal(*GUARD)

    def test_shards_share_out_the_differences(self):
        self.change_models()
        whole = sorted(self.kinreal(*GUARD, expect=1).stdout.splitlines())
        for count in (2, 8):
            runs = [self.kinreal(*GUARD, "--shard", f"{i + 1}/{count}", expect=(0, 1)) for i in range(count)]
            self.assertEqual(sorted(line for run in runs for line in run.stdout.splitlines()), whole)
        self.assertIn("--shard", self.refused(*GUARD, "--shard", "1/2", "--update-baseline"))

    def junit(self, *arguments, expect):
        self.kinreal(*arguments, "--junit", "junit.xml", expect=expect)
        suite = ElementTree.parse(self.folder / "junit.xml").find("testsuite")
        faults = {case.get("name"): [(fault.tag, fault.get("type")) for fault in case] for case in suite}
        return [int(suite.get(key)) for key in ("tests", "failures", "errors")], faults

    def test_junit_has_a_case_for_each_model(self):
        counts, faults = self.junit("batch", "models", expect=2)
        self.assertEqual((counts, faults["c.json"], faults["d.json"]), ([5, 0, 1], [], [("error", "error")]))
        self.change_models()
        counts, faults = self.junit(*GUARD, expect=1)
        self.assertEqual(counts, [6, 5, 0])
        self.assertEqual([faults[name + ".json"] for name in ("a", "d", "e", "<f&\ufffd>")],
                         [[("failure", "changed")], [], [("failure", "gone")], [("failure", "new")]])

    def test_a_faulty_baseline_is_refused_and_kept(self):
        good = self.read("base.jsonl")
        for text, words in [(good + "<<<<<<< HEAD\n", "base.jsonl:6:"), (good + good, "two lines"),
                            (good.replace('"none"', '"nope"'), "base.jsonl:3:"), (balanced(), "file")]:
            self.write("base.jsonl", text)
            self.assertIn(words, self.refused(*GUARD))
            self.assertIn(words, self.refused(*GUARD, "--update-baseline"))
            self.assertEqual(self.read("base.jsonl"), text)
        self.assertIn("same file", self.refused(*GUARD, "-o", "base.jsonl"))
        self.assertIn("--update-baseline", self.refused("batch", "models", "--baseline", "missing.jsonl"))


if __name__ == "__main__":
    unittest.main()
