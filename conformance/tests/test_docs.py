"""The manual against the program."""
import json
import re

from harness import HERE, CommandTest

ROOT = HERE.parents[1]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Docs(CommandTest):
    def assert_leads_somewhere(self, page, link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        self.assertTrue(target.exists(), f"{page.name}: {link}")
        if anchor:
            self.assertIn(anchor, anchors(target), f"{page.name}: {link}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!http)([^)\s]+)\)", page.read_text()):
                self.assert_leads_somewhere(page, link)

    def test_every_op_points_to_a_page_that_names_it(self):
        for line in self.uidspec("ops").splitlines():
            op, link = line.split()[0], line.split()[-1]
            self.assert_leads_somewhere(ROOT / "README.md", link)
            self.assertIn(f"`{op}`", (ROOT / link.partition("#")[0]).read_text())

    def test_every_command_and_option_is_described(self):
        commands = re.findall(r"^  (\w+) ", self.uidspec("--help"), re.MULTILINE)
        self.assertIn("run", commands)
        words = {*commands}
        for command in commands:
            words.update(re.findall(r"^  (--[\w-]+)", self.uidspec(command, "--help"), re.M))
        for page in ("command-line.md", "uidspec.1"):
            text = (ROOT / "docs" / page).read_text().replace("\\-", "-")
            self.assertEqual({word for word in words if word not in text}, set(), page)

    def test_each_misconception_names_a_case(self):
        ids = {json.loads(line)["id"] for path in (ROOT / "conformance/cases").glob("*.jsonl")
               for line in path.read_bytes().splitlines()}
        page = (ROOT / "docs/misconceptions.md").read_text()
        named = re.findall(r"`(\w+/\S+)`(?=,| \|$)", page, re.M)
        self.assertGreater(len(named), 30)
        self.assertEqual(set(named) - ids, set())
