# The tokens of C.
-        [ \t\r\n\x0B\x0C]+
COMMENT  /\*~(.*\*/.*)\*/        # no */ inside
COMMENT  //[^\n]*
KEYWORD  auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto
KEYWORD  if|inline|int|long|register|restrict|return|short|signed|sizeof|static|struct|switch
KEYWORD  typedef|union|unsigned|void|volatile|while
NAME     [A-Za-z_][A-Za-z0-9_]*
NUMBER   \.?[0-9]([A-Za-z0-9_.]|[eEpP][+-])*
STRING   "([^"\\\n]|\\.)*"
CHAR     '([^'\\\n]|\\.)+'
SIGN     \.\.\.|->|\+\+|--|\&\&|\|\||##
SIGN     (<<|>>|[-+*/%&|^<>=!])=?
SIGN     [][(){}.,;:?~#]
OTHER    .
