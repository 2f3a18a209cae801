# Lines and words, as wc counts them.
LINE  \n
WORD  \S+
-     (\s&~\n)+
