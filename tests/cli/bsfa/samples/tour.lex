# Every part of the format.

-        [ \t]+
NEW-LINE \n
  END_IF	end if            # blanks inside count, and those around do not
EVEN     @even.fa
NUMBER   [0-9]+(E[0-9]+)?
słowo    \w+&~([0-9].*)
HASH     #
AT       @
TAG      @[a-z]+
STRING   "([^"\\]|\\.)*"
STRING   '[^' #]*'
SIGN     \&|\~|\x{2192}
