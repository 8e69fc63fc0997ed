"""JUnit, JSON and HTML reports, and an adapter's text in them."""
import html.parser
import xml.etree.ElementTree as ET

from harness import CommandTest, port, user_id_case

HOSTILE = "</td></title>]]><script>alert(1)</script><img src=x onerror=\"a\">&'\x00\x1b\uffff"


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [attrs[name] for _, attrs in self.elements if name in attrs]


class Reports(CommandTest):
    def report(self, cases, *options, status=1, **settings):
        return self.uidspec("run", *cases, *options, "--junit", "r.xml", "--json", "r.json",
                            "--html", "r.html", *port(**settings), status=status)

    def test_junit_counts_match_its_cases(self):
        self.write("known", "uid-1\ngone\n")
        self.report(self.user_id_cases(4, (22, 23)), "--known-failures", "known",
                    fault="wrong", when="uid in (1, 2)")
        root = ET.parse(self.folder / "r.xml").getroot()
        self.assertEqual([root.get(key) for key in ("tests", "failures")], ["5", "2"])
        self.assertEqual(root.find("testsuite").get("skipped"), "1")
        # Jenkins's xUnit schema allows no others.
        self.assertLessEqual(set(root.attrib), {"name", "time", "tests", "failures", "errors"})
        self.assertEqual([[child.tag for child in case] for case in root.iter("testcase")],
                         [[], ["skipped"], ["failure"], [], ["failure"]])
        self.assertIn("expected  0", root.find(".//testcase[@name='uid-2']/failure").text)

    def test_json_holds_each_failure(self):
        self.report(self.user_id_cases(2, (22, 24)), fault="wrong", when="uid and api > 22")
        report = self.read_json("r.json")
        self.assertEqual(report["failures"], [{
            "id": "uid-1", "op": "get_user_id", "api": [[23, 24]], "known": False,
            "kind": "wrong value", "args": {"uid": 1}, "expect": {"ok": 0}, "actual": {"ok": 1},
            "right_on": [], "doc": "docs/rules.md#uid-arithmetic"}])
        self.assertEqual(report["ops"]["get_user_id"]["by_api"]["22"]["passed"], 2)

    def test_each_failed_cell_leads_to_its_failures(self):
        self.report(self.user_id_cases(2, (22, 24)), fault="wrong", when="uid and api > 22")
        page = Page(self.read("r.html"))
        links = set(page.values("href"))
        self.assertEqual(links, {"#get_user_id-23", "#get_user_id-24", "#grid"})
        self.assertEqual(links, {"#" + name for name in page.values("id")})
        self.assertIn("uid-1 on API 23-24", page.text)

    def test_a_report_that_cannot_be_written_loses_no_other(self):
        text = self.uidspec("run", *self.user_id_cases(1), "--junit", "/dev/full", "--json",
                            "r.json", "--html", "r.html", "--write-known-failures", "known",
                            *port(fault="wrong", when="True"), status=2)
        self.assertIn("cannot write /dev/full", text)
        for name in ("r.json", "r.html", "known"):
            self.assertIn("uid-0", self.read(name))

    def test_an_adapters_text_stays_text(self):
        def run(fault, text):
            cases = self.write_cases([user_id_case(0), user_id_case(1, id=text, note=text)])
            shown = self.report(cases, status=int(fault != "skip"), fault=fault, when="uid == 1",
                                text=text, hello={"name": text})
            self.assertNotRegex(shown, "[\x00\x1b]")
            self.assertEqual(ET.parse(self.folder / "r.xml").getroot().get("tests"), "2")
            self.assertEqual(self.read_json("r.json")["adapter"]["name"], text)
            return Page(self.read("r.html"))

        for fault in ("ok", "error", "skip", "crash"):
            with self.subTest(fault):
                plain, hostile = run(fault, "Plain"), run(fault, HOSTILE)
                self.assertEqual(hostile.elements, plain.elements)
                self.assertIn("<script>alert(1)</script>", hostile.text)
