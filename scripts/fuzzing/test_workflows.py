"""The workflows, whose mistakes show no error when they run."""
import re
import unittest
from pathlib import Path

WORKFLOWS = Path(__file__).resolve().parents[2] / ".github/workflows"


class WorkflowsTest(unittest.TestCase):
    def test_one_job_at_a_time_uploads_the_corpus(self):
        modes, groups = [], set()
        for path in sorted(WORKFLOWS.glob("*.yml")):
            text = path.read_text()
            if uploads := re.findall(r"^ +mode: (batch|prune)$", text, re.MULTILINE):
                self.assertEqual(len(uploads), 1, path)
                self.assertNotIn("matrix:", text, path)
                modes += uploads
                groups.add(re.search(r"^concurrency: (.+)", text, re.MULTILINE)[1])
        self.assertEqual(modes, ["batch", "prune"])
        self.assertEqual(len(groups), 1)

    def test_every_action_is_pinned_by_commit(self):
        for path in [*WORKFLOWS.glob("*.yml"), WORKFLOWS.parents[1] / "action.yml"]:
            actions = re.findall(r"uses: (\S+)", path.read_text())
            self.assertTrue(actions, path)
            for action in actions:
                self.assertRegex(action, "@[0-9a-f]{40}$", path)
