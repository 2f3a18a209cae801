"""Runs the bsfa program that $BSFA names, and compiles its lexers with $CXX."""

import os
import random
import re
import select
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

BSFA = os.environ["BSFA"]
SAMPLES = Path(__file__).resolve().parent / "samples"
ROOT = SAMPLES.parents[3]
EXAMPLES = ROOT / "docs" / "examples"
STAGES = ("thompson", "subset", "followpos", "minimal")
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]
ENCODINGS = ("utf-8-sig", "utf-16", "utf-32")


def run(*command, given=b"", **options):
    """The status, standard output and standard error. Bytes that are not UTF-8 survive."""
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run(command, input=given, stderr=subprocess.PIPE, timeout=300, **options)
    out, err = (text.decode(errors="surrogateescape") for text in (done.stdout or b"", done.stderr))
    return done.returncode, out, err


def bsfa(*arguments, **options):
    return run(BSFA, *arguments, **options)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def output(self, *command, **options):
        status, out, err = run(*command, **options)
        self.assertEqual(status, 0, err)
        return out

    def compile(self, source):
        program = self.folder / "program"
        compiler = os.environ.get("CXX", "c++")
        self.output(compiler, "-std=c++17", *WARNINGS, "-I", self.folder, source, "-o", program)
        return program


class Languages(Case):
    def test_answers(self):
        for arguments, status, out in [
            (["states", "--alphabet", "ab", "(a|b)*a(a|b)"], 0, "4\n"),
            (["states", "a|b", "--stage=thompson"], 0, "6\n"),
            (["states", "a|b", "--stage=subset"], 0, "4\n"),
            (["states", "ab|cb", "--stage=followpos"], 0, "5\n"),
            (["states", "ab|cb"], 0, "4\n"),
            (["match", "-?[0-9]+", "-7", "12"], 0, "accepted\t-7\naccepted\t12\n"),
            (["match", "--", ".+", "", "--\n"], 1, "rejected\t\naccepted\t--\\n\n"),
            (["match", "--alphabet=ab", "~a", "c"], 1, "rejected\tc\n"),
            (["match", "--stage=thompson", ".*a.{40}", "a" * 41], 0, f"accepted\t{'a' * 41}\n"),
            (["equiv", "(a|b)*", "(a*b*)*"], 0, "equal\n"),
            (["equiv", "--alphabet=ab", "[^a]", "b"], 0, "equal\n"),
            (["equiv", "a*", "a+"], 1, 'only the first accepts ""\n'),
            (["equiv", "x[a-z]", "x."], 1, 'only the second accepts "x0"\n'),
            (["equiv", "\\s|é", "\\s&~\\n|é"], 1, 'only the first accepts "\\n"\n'),
            (["equiv", "\u2003|a", "a"], 1, 'only the first accepts "\\x{2003}"\n'),
            (["equiv", "(a{1000})*", "(a{999})*"], 1, f'only the second accepts "{"a" * 999}"\n'),
        ]:
            with self.subTest(arguments=arguments):
                self.assertEqual(bsfa(*arguments), (status, out, ""))

    def test_every_stage_gives_the_same_verdicts(self):
        for stage in STAGES:
            self.assertEqual(
                bsfa("match", "--stage", stage, "\\<(a|b)*a(a|b)&~(bb.*)", "aab", "aba", "bbab"),
                (1, "accepted\taab\nrejected\taba\nrejected\tbbab\n", ""),
            )

    def test_stored_automata_keep_their_meaning(self):
        for name, expression in [
            ("even.fa", "(0|10*1)*"),
            ("forlan.fa", "0(11)*(10(11)*)*"),
            ("classes.fa", r"(\w&~[abc]|[]+ ,;%<\n\\^\x00-\x08-]|a.)(ż[^\t])*"),
        ]:
            self.assertEqual(bsfa("equiv", f"@{SAMPLES / name}", expression), (0, "equal\n", ""))
        table = self.output(BSFA, "table", "--alphabet=10", "(0|10*1)*")
        self.assertEqual(table, (SAMPLES / "even.fa").read_text())
        listing = self.output(BSFA, "positions", "@-", given=table.encode())
        self.assertIn("{automaton₁₋₄}#₅", listing)

    def test_automata_open_however_they_were_saved(self):
        text = (SAMPLES / "classes.fa").read_text(encoding="utf-8").replace("\n", "\r\n")
        for encoding in ENCODINGS:
            saved = self.file("saved.fa", text.encode(encoding))
            self.assertEqual(bsfa("equiv", f"@{saved}", f"@{SAMPLES / 'classes.fa'}")[0], 0)

    def test_graphviz_shows_labels_as_text(self):
        for expression, label in [
            ('"', '"'), ("\\\\", "\\"), ("\\&", "&"), ("<", "<"), ("\\n", "\\n"), (" ", "space"),
            ("[\\\\l]", "[\\\\l]"), ('["&;]', '["&;]'), ("\\w&~a", "\\w&~a"), ("ε", "[ε]"),
            ("\\x{1B}", "\\x{1B}"), ("żż", "ż"), (".", "any"),
        ]:
            source = self.output(BSFA, "dot", "--stage=thompson", expression)
            status, picture, complaints = run("dot", "-Tsvg", given=source.encode())
            self.assertEqual((status, complaints), (0, ""))
            texts = xml.fromstring(picture).iterfind(".//{*}text")
            self.assertIn(label, [text.text for text in texts])


class Trouble(Case):
    def test_refusals_name_the_cause(self):
        self.file("bad.fa", "{states} A {start state} A\n{accepting states} A, Z {transitions}")
        self.file("bad.lex", "A a\r\nB é(b\r\n")
        self.file("mac.lex", "A a\rB\r")
        self.file("huge.lex", "A .*a.{30}b")
        self.file("file.lex", "A @interface")
        for arguments, cause in [
            ([], "a command is missing"),
            (["stats", "a"], 'no command "stats"'),
            (["equiv", "a"], "usage: bsfa equiv [OPTION]... A B"),
            (["equiv", "--stage=subset", "a", "b"], "equiv takes no --stage"),
            (["states", "--stage=nfa", "a"], 'no stage "nfa"'),
            (["states", "--alphabet", "", "a"], "the alphabet is empty"),
            (["states", "a(b"], "  a(b\n   ^ write \\( for the character itself\n"),
            (["states", "(?=a)"], "look-around is not part of extended syntax"),
            (["states", "(a)\\1"], "back-reference"),
            (["states", "@missing"], "missing: No such file"),
            (["states", "@bad.fa"], "bad.fa:2:23: this state is not listed"),
            (["states", ".*a.{30}"], "the limit is 200000 states"),
            (["states", "((a{1000}){1000}){1000}"], "the limit is"),
            (["positions", "a{10001}"], "the limit is 10000"),
            (["lex", "bad.lex"], "bad.lex:2:4: unmatched ("),
            (["lex", "mac.lex"], "mac.lex:2:1: the rule B has no expression"),
            (["lex", "huge.lex"], "huge.lex: the automaton is too large"),
            (["lex", "file.lex"], "file.lex:1:3: interface: No such file"),
            (["lex", "-"], "cannot both"),
            (["lex", SAMPLES / "tour.lex", "."], "Is a directory"),
            (["generate", "--namespace=a{}", "bad.lex"], "cannot name a C++ namespace"),
            *((["generate", f"--namespace=a::{word}", "bad.lex"], "cannot name a C++ namespace")
              for word in ("char8_t", "co_await", "co_return", "co_yield", "concept", "consteval",
                           "constinit", "requires")),
        ]:
            with self.subTest(arguments=arguments):
                status, out, err = bsfa(*arguments, cwd=self.folder)
                self.assertEqual((status, out), (2, ""))
                self.assertIn(cause, err)

    def test_a_class_outside_the_alphabet_gets_a_warning(self):
        warning = "bsfa: warning: c matches nothing in the alphabet\n"
        self.assertEqual(bsfa("states", "--alphabet=az-", "c"), (0, "1\n", warning))

    def test_a_range_as_the_alphabet_gets_a_warning(self):
        status, out, err = bsfa("equiv", "--alphabet=a-z", "[a-z]", "[az]")
        self.assertEqual((status, out), (0, "equal\n"))
        self.assertIn("warning: --alphabet has no ranges", err)

    def test_a_full_disk_is_reported(self):
        for arguments in (["states", "a"], ["lex", EXAMPLES / "c.lex"]):
            with open("/dev/full", "wb") as full:
                status, _, err = bsfa(*arguments, given=b"x " * 100_000, stdout=full)
            self.assertEqual((status, err), (2, "bsfa: write error: No space left on device\n"))

    def test_the_man_page_has_every_command_and_option(self):
        names = re.findall(r"^  ([a-z]+) [A-Z]|(--[a-z]+)", self.output(BSFA, "--help"), re.M)
        page = (ROOT / "man" / "bsfa.1").read_text().replace("\\-", "-")
        self.assertGreater(len(names), 10)
        for command, option in names:
            self.assertRegex(page, rf'\.TP\n\.BI? "?{command or option}\b')


class Lexing(Case):
    def test_stored_specs_keep_their_meaning(self):
        tokens = (SAMPLES / "tour.tokens").read_text(encoding="utf-8")
        self.assertEqual(bsfa("lex", SAMPLES / "tour.lex", SAMPLES / "tour.txt"), (0, tokens, ""))
        self.file("even.fa", (SAMPLES / "even.fa").read_bytes())
        spec = (SAMPLES / "tour.lex").read_text(encoding="utf-8").replace("\n", "\r\n")
        text = (SAMPLES / "tour.txt").read_text(encoding="utf-8")
        for encoding in ENCODINGS:
            saved = self.file("saved.lex", spec.encode(encoding))
            self.assertEqual(bsfa("lex", saved, given=text.encode(encoding)), (0, tokens, ""))

    def test_the_tokens_so_far_come_before_the_message(self):
        spec = self.file("t.lex", "T a*b\n- \\n\nU ab")
        status, out, err = bsfa("lex", spec, given=b"b\n" * 300_000 + b"aba\xff")
        self.assertEqual((status, out), (1, "T\tb\n" * 300_000 + "T\tab\n"))
        self.assertIn("t.lex:3:1: warning: the rule U can never win", err)
        self.assertIn(':300001:3: no rule matches at "a\\x{FF}", which is not valid UTF-8\n', err)

    def test_a_line_on_an_open_pipe_is_answered(self):
        command = [BSFA, "lex", EXAMPLES / "wc" / "wc.lex"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            process.stdin.write(b"hello\n")
            process.stdin.flush()
            self.assertTrue(select.select([process.stdout], [], [], 60)[0])
            self.assertEqual(process.stdout.readline(), b"WORD\thello\n")


DRIVER = r"""
#include <cstdio>
#include <string>

template <class Scanner, class Names>
int print_tokens(const std::string& text, const Names& names) {
  Scanner scanner(text);
  std::string out;
  while (const auto token = scanner.next()) {
    out += std::string(names[token->kind]) + '\t';
    for (const char c : token->text) {
      out += c == '\n' ? "\\n" : c == '\t' ? "\\t" : c == '\\' ? "\\\\" : std::string(1, c);
    }
    out += '\n';
  }
  std::fwrite(out.data(), 1, out.size(), stdout);
  if (!scanner.stuck()) return 0;
  std::fprintf(stderr, "(standard input):%zu:%zu:", scanner.place().line, scanner.place().column);
  return 1;
}

int main(int, char** argv) {
  std::string text;
  for (int c; (c = std::getchar()) != EOF;) text += static_cast<char>(c);
  const int chosen = std::stoi(argv[1]);
  CHOICES
}
"""


def random_expression(chance, depth):
    if depth == 0:
        return chance.choice(["a", "a", "b", "a*", "(ab)*", "é+", "[^a]", r"\w", r"\n", "\ufffd"])
    form = chance.choice(["{}{}", "{}{}", "({}|{})", "({})*{}", "({}&~({}))", "({}{})+"])
    return form.format(random_expression(chance, depth - 1), random_expression(chance, depth - 1))


class Generated(Case):
    def test_generated_lexers_agree_with_lex(self):
        chance = random.Random(1)
        pieces = [b"a", b"b", b"c", b"\n", b"\0", b"a" * 40, b"ab" * 20, *map(str.encode, "éé語😀")]
        pieces += [b"\xff", b"\xc3", b"\xe8\xaa", b"\xed\xa0\x80", b"\xe0\x80\x80"]
        pieces += [b"\xf4\x90\x80\x80"]

        def texts():
            # The longer ones fill several of the generated lexer's windows.
            return [b"c" + b"".join(chance.choices(pieces, k=k)) for k in (1, 30, 30, 700, 3000)]

        cases = [
            # A quadratic lexer would not finish.
            ("- a\nB a*b\nC (aaa)*c", [b"a" * 1_000_000, b"a" * 99 + b"c"]),
            ("- a", [b"", b"aab"]),
            ("NONE a&b", [b"a"]),
            # Too many states for a column to each character.
            ("A [ab]*a[ab]{8}\n- \\n\nB .", [*texts(), b"abbab" * 900 + b"c\nab" * 2000]),
            ("EOF a\nint b\nclass \\n\nNULL é\n語 .", texts()),
            ((EXAMPLES / "c.lex").read_text(), [
                DRIVER.encode() * 20, b"/* /* 'a \"b\\\n", b"a..b /*" + b"' \" x" * 5000 + b"*/ c",
                *(b" " * size + "😀".encode() for size in range(3579, 3586))]),
        ]
        for _ in range(12):
            rules = [random_expression(chance, depth) for depth in (3, 2, 1)]
            rules.append(chance.choice([".", ".", ".", "[^😀]"]))
            spec = "".join(f"{name} {rule}\n" for name, rule in zip("AB-A", rules))
            cases.append((spec, texts()))

        specs = [self.file(f"{i}.lex", spec) for i, (spec, _) in enumerate(cases)]
        source = choices = ""
        for i, spec in enumerate(specs):
            source += self.output(BSFA, "generate", f"--namespace=made::n{i}", spec)
            choices += f"if (chosen == {i}) "
            choices += f"return print_tokens<made::n{i}::Scanner>(text, made::n{i}::names);\n"
        self.assertTrue(source.isascii())
        program = self.compile(self.file("all.cpp", source + DRIVER.replace("CHOICES", choices)))

        for i, (spec, inputs) in enumerate(cases):
            for text in inputs:
                with self.subTest(spec=spec, text=text[:200]):
                    status, tokens, place = run(program, str(i), given=text)
                    expected = bsfa("lex", specs[i], given=text)
                    self.assertEqual((status, tokens), expected[:2])
                    self.assertIn(place, expected[2])

    def test_only_the_names_of_a_spec_reach_the_header(self):
        plain = self.file("plain.lex", "A [*/\"\\\\?)]+")
        wordy = self.file("*)\n#error.lex", "# */ #error \\\nA (\\*|/|\"|\\\\|\\?\\?|[?)])+ # )\";")
        headers = [self.output(BSFA, "generate", spec) for spec in (plain, wordy)]
        self.assertEqual(*(re.sub(r"[\d,\s]", "", header) for header in headers))

    def test_the_wc_example_agrees_with_wc(self):
        header = self.output(BSFA, "generate", "--namespace=wc", EXAMPLES / "wc" / "wc.lex")
        self.file("wc_lexer.hpp", header)
        program = self.compile(EXAMPLES / "wc" / "wc.cpp")
        environment = {**os.environ, "LC_ALL": "C.UTF-8"}
        texts = ["", "\n", "no newline", " a\tb\r\n\n\vc\fd  ", "żółw\u2003語 x\n", DRIVER]
        for text in (*map(str.encode, texts), b"caf\xe9 au lait\n", Path(__file__).read_bytes()):
            counts = self.output("wc", given=text, env=environment)
            self.assertEqual(self.output(program, given=text).split(), counts.split())


if __name__ == "__main__":
    unittest.main()
