"""Section 7: the discussion. Its trace formula (7.2) is (5.9), and is filed with it."""

from onhat.claims import unchecked

unchecked(
    "7.1",
    "The trace in the authors' multiparameter model",
    r"\mathrm{Tr}\, T^{(r)}(\theta) = 2 \left(e^{r m_{11}^{(+)} \theta} + e^{r m_{22}^{(+)} \theta}"
    r" + \cdots + e^{r m_{p-1,p-1}^{(+)} \theta}\right) + 1",
    why="It is quoted from the paper's Ref. 3, and is about a different model.",
)
