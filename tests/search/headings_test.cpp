#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "search/headings/heading_finder.hpp"

namespace bsgrep::search {
namespace {

/// Each line of `marked` is the number of its heading's line or a dot, then a bar and the text.
/// Every line is asked about, both in turn and as the only match after blocks of one line each.
void check_headings(std::string_view name, const std::string& marked) {
  std::vector<std::string> lines;
  std::vector<std::uint64_t> expected;
  std::string whole;
  std::istringstream rows(marked.substr(1));
  for (std::string row; std::getline(rows, row);) {
    expected.push_back(row[1] == '.' ? 0 : std::stoul(row));
    whole += lines.emplace_back(row.substr(3) + '\n');
  }

  HeadingFinder in_turn(name, {});
  std::uint64_t offset = 0;
  for (std::size_t i = 0; i < lines.size(); offset += lines[i++].size()) {
    HeadingFinder late(name, {});
    for (std::uint64_t j = 0, at = 0; j < i; at += lines[j++].size()) {
      late.pass({.text = lines[j], .offset = at}, j + 2);
    }
    for (const Heading* heading : {in_turn.heading_of({.text = whole}, offset),
                                   late.heading_of({.text = lines[i], .offset = offset}, offset)}) {
      INFO(name, ":", i + 1, ": ", lines[i]);
      CHECK((heading == nullptr ? 0 : heading->number) == expected[i]);
      if (heading == nullptr) continue;
      CHECK(heading->text == lines[heading->number - 1]);
      CHECK(whole.substr(heading->offset).starts_with(heading->text));
    }
  }
}

TEST_CASE("headings in C") {
  const std::string source = R"(
 .|#include <stdio.h>
 .|static int
 .|parse(int a,
 3|      struct node *b)
 3|{
 3|	struct pair p = {
 3|		1, '}' };
 3|#ifdef X
 3|	if (a) {
 3|#else
 3|	if (b) {
 3|#endif
 3|		for_each(n, b) {
 3|			use(n);
 3|		}
 3|	}
 3|out:
 3|	return 0;
 3|}
 .|
 .|/*
 .| * int fake(void) {
 .| */
 .|int one(void) { return 1; }
 .|int declared(void);
 .|struct point {
26|	int x;
26|};
 .|int table[] = {
29|	1,
29|};
)";
  check_headings("a.c", source);
  check_headings("-", source);
}

TEST_CASE("headings in C++") {
  check_headings("dir.py/A.CPP.gz", R"x(
 .|namespace app {
 .|template <class T>
 .|class Box : public Base {
 3|public:
 3|  Box(int a)
 5|      : a_(a) {
 5|    start();
 5|  }
 3|  bool operator==(const Box& b) const {
 9|    auto text = R"(
 9|void fake() {
 9|)";
 9|    std::sort(a, b, [](int x) {
 9|      return x;
 9|    });
 9|  }
 3|  int a_;
 3|};
 .|void Box::run() {
19|work();
19|}
 .|}
)x");
}

TEST_CASE("headings in Java and C#") {
  check_headings("A.java", R"(
 .|public class A {
 1|    @Override
 1|    public List<String> names(int a,
 3|                              int b) throws IOException {
 3|        synchronized (this) {
 3|            run(new Runnable() {
 3|                public void run() {
 7|                    work();
 7|                }
 3|            });
 3|        }
 3|        else if (a) {
 3|            Thing t = make(a,
 3|                b);
 3|        }
 3|    }
 1|    // between
 1|    void plain() {
18|        work();
18|    }
 1|}
)");
  check_headings("A.cs", R"(
 .|namespace N
 1|{
 1|    class A
 3|    {
 3|        public int Size
 5|        {
 5|            get { return 1; }
 5|        }
 3|        static async Task Run()
 9|        {
 9|            foreach (var x in y)
 9|            {
 9|                Use(x);
 9|            }
 9|        }
 3|    }
 1|}
)");
}

TEST_CASE("headings in Python and Ruby") {
  check_headings("x.zip{lib/a.py}", R"(
 .|class A(Base):
 1|    size = 1
 1|    async def run(
 3|        self,
 3|    ):
 3|        """
 3|def fake():
 3|        """
 3|        def inner():
 9|            return {
 9|            }
 3|        if inner():
 3|            work()
 3|
 1|    @property
 1|    def other(self):
16|        return 1
 .|# a comment
 .|print(A)
)");
  check_headings("a.rb", R"(
 .|module M
 1|  class A
 2|    def self.run(x)
 3|      x.each do |y|
 3|        y
 3|      end
 3|    rescue Error
 3|      retry
 3|    end
 2|    attr :a
 2|  end
 1|end
)");
}

TEST_CASE("headings in JavaScript, Rust, Go and the shell") {
  check_headings("a.ts", R"(
 .|export class A {
 1|  async load(id: string): Promise<void> {
 2|    const quote = /[`{]/;
 2|    items.forEach((x) => {
 2|      use(`
 2|function fake() {
 2|`);
 2|    });
 2|    const helper = async (y) => {
 9|      return y;
 9|    };
 2|  }
 1|  delete(id) {
13|    if (id) {
13|      drop(id);
13|    }
13|  }
 1|}
)");
  check_headings("a.rs", R"(
 .|impl<'a> Reader<'a> {
 1|    pub(crate) fn next<T>(&'a self) -> T
 2|    where
 2|        T: Copy,
 2|    {
 2|        match x {
 2|            Some(y) => {
 2|                '"'
 2|            }
 2|        }
 2|    }
 1|}
)");
  check_headings("a.go", R"(
 .|func (s *Server) Run() error {
 1|	go func() {
 1|		work()
 1|	}()
 1|loop:
 1|	return nil
 1|}
)");
  check_headings("a.sh", R"(
 .|usage() {
 1|  echo $# "{" # it's {
 1|  cat <<END
 1|Usage: a
 1|END
 1|}
 .|usage
)");
}

TEST_CASE("headings in Markdown") {
  check_headings("README.md", R"(
 .|---
 .|# front: matter
 .|---
 .|# Title
 4|text
 4|## Install
 6|````sh
 6|# a comment
 6|```
 6|````
 6|#hashtag
 6|
 6|    # code
 6|- item
 6|---
 4|## Use
16|### Flags
17|
17|Underlined
19|==========
19|text
)");
}

TEST_CASE("a heading is found however much text lies between it and the match") {
  constexpr std::size_t lines_in_block = 1000;
  std::string filler;
  for (std::size_t i = 0; i < lines_in_block; ++i) filler += "  more\n";
  const std::string first = "log\n" + filler + "section\n";
  HeadingFinder finder("-", {});
  std::uint64_t number = lines_in_block + 3;
  std::uint64_t offset = first.size();
  finder.pass({.text = first}, number);
  for (int i = 0; i < 40; ++i, offset += filler.size()) {
    finder.pass({.text = filler, .offset = offset}, number += lines_in_block);
  }
  const Heading* const heading = finder.heading_of({.text = filler, .offset = offset}, offset);
  REQUIRE(heading != nullptr);
  CHECK(heading->text == "section\n");
  CHECK(heading->number == lines_in_block + 2);
}

}  // namespace
}  // namespace bsgrep::search
