"""Streams of many graphs."""

import csv
import fcntl
import json
import signal
import subprocess
import time

from support import TRINET, InFolder, trinet


def stream(count):
    """Complete graphs of sizes that take different times, and one bad graph."""
    graphs = [
        {"name": f"g{i}", "edges": [[a, b] for a in range(3 + i * 5 % 8) for b in range(a)]} for i in range(count)
    ]
    graphs[4]["edges"] = 0
    return "".join(json.dumps(graph) + "\n" for graph in graphs)


def without_times(text):
    return [json.loads(line) | {"seconds": 0} for line in text.splitlines()]


class Batches(InFolder):
    def setUp(self):
        super().setUp()
        self.graphs = self.file("graphs.jsonl", stream(60))
        self.words = ["planarize", self.graphs, "--fast"]
        self.wanted = without_times(trinet(*self.words, "--json", "--threads", 1).stdout)
        self.output = self.folder / "out.jsonl"

    def test_threads_change_neither_the_order_nor_the_answers(self):
        self.assertEqual([answer["name"] for answer in self.wanted], [f"g{i}" for i in range(60)])
        self.assertEqual(without_times(trinet(*self.words, "--json", "--threads", 4).stdout), self.wanted)

    def test_shards_cover_the_stream_once(self):
        for shard in (0, 1, 2, 3):
            done = trinet(*self.words, "--json", "--shard", f"{shard}/3")
            self.assertEqual(without_times(done.stdout), self.wanted[(shard - 1) % 3 :: 3])
        self.assert_refused("I/N", *self.words, "--shard", "4/3")

    def test_the_summary_has_a_row_for_each_graph(self):
        trinet(*self.words, "--summary", self.folder / "table.csv")
        rows = list(csv.DictReader((self.folder / "table.csv").read_text().splitlines()))
        self.assertEqual(
            [(r["name"], r["cost"]) for r in rows], [(a["name"], str(a.get("cost", ""))) for a in self.wanted]
        )
        self.assertIn("line 5", rows[4]["message"])

    def test_resume_goes_on_after_any_cut(self):
        trinet(*self.words, "-o", self.output)
        whole = self.output.read_bytes()
        for size in (0, 10, whole.index(b"\n") + 1, len(whole) // 2, len(whole) - 1, len(whole)):
            self.output.write_bytes(whole[:size])
            done = trinet(*self.words, "-o", self.output, "--resume", "--summary", self.folder / "table.csv")
            self.assertEqual((done.returncode, without_times(self.output.read_text())), (2, self.wanted))
            self.assertTrue(self.output.read_bytes().startswith(whole[: whole.rfind(b"\n", 0, size) + 1]))
            self.assertEqual(len((self.folder / "table.csv").read_text().splitlines()), 61)

    def test_resume_goes_on_after_a_kill(self):
        self.output.write_text("old\n")
        part = self.folder / "out.jsonl.part"
        words = [TRINET, "planarize", "-", "--fast", "-o", self.output]
        with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
            process.stdin.write("".join(stream(60).splitlines(True)[:4]))
            process.stdin.flush()
            while process.poll() is None and not (part.exists() and part.read_text().count("\n") == 4):
                time.sleep(0.01)
            process.send_signal(signal.SIGKILL)
        self.assertEqual(self.output.read_text(), "old\n")
        saved = part.read_text()
        trinet(*self.words, "-o", self.output, "--resume")
        self.assertEqual(without_times(self.output.read_text()), self.wanted)
        self.assertTrue(self.output.read_text().startswith(saved))
        self.assertFalse(part.exists())

    def test_resume_leaves_the_answers_to_another_input_alone(self):
        trinet(*self.words, "--shard", "2/2", "-o", self.output)
        before = self.output.read_bytes()
        self.assert_refused("graph 1 does not belong", *self.words, "-o", self.output, "--resume")
        self.assert_refused("more answers", *self.words, "--shard", "2/100", "-o", self.output, "--resume")
        self.assertEqual(self.output.read_bytes(), before)

    def test_resume_keeps_no_bound_that_means_something_else(self):
        graph = self.file("g.dot", 'graph {a [pos="0,0"]; b [pos="1,0"]; a--b}')
        trinet("solve", graph, "--rigid", "-o", self.output)
        self.assert_refused("other options", "solve", graph, "-o", self.output, "--resume")
        trinet("solve", graph, "-o", self.output)
        self.assert_refused("another command", "planarize", graph, "-o", self.output, "--resume")

    def test_resume_keeps_infeasible_only_where_it_holds(self):
        rigid = {
            "edges": [[0, 1, "inf"], [1, 2, "inf"], [2, 0, "inf"], [0, 3], [0, 4]],
            "insert": [[3, 4]],
            "rotation": {"0": [0, 3, 2, 4], "1": [0, 1], "2": [1, 2], "3": [3], "4": [4]},
        }
        graph = self.file("g.json", json.dumps(rigid))
        self.assertEqual(trinet("solve", graph, "-o", self.output).returncode, 3)
        self.assertEqual(trinet("solve", graph, "-o", self.output, "--resume").returncode, 3)
        del rigid["rotation"]
        self.assert_refused(
            "other options", "solve", self.file("free.json", json.dumps(rigid)), "-o", self.output, "--resume"
        )

    def test_a_shard_can_be_verified(self):
        saved = trinet(*self.words, "--json", "--shard", "2/2").stdout
        self.assertEqual(trinet("verify", self.graphs, "-", "--planarize", "--shard", "2/2", text=saved).returncode, 0)

    def test_two_runs_cannot_write_one_file(self):
        with self.file("out.jsonl.part", "busy").open() as part:
            fcntl.flock(part, fcntl.LOCK_EX)
            self.assert_refused("another run", *self.words, "-o", self.output)
            self.assertEqual(part.read(), "busy")
