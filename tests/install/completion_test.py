"""Types into an interactive bash on a terminal of its own, and looks at the words that the program would get."""

import os
import pty
import shutil
import subprocess
import unittest

from support import PROGRAM, main, output, temporary_folder


def completed(keys: str) -> list[str]:
    """The arguments of `lotflow KEYS`, where KEYS has tabs in it."""
    folder = temporary_folder()
    (folder / "my fab's.yaml").touch()
    (folder / "out file").touch()
    (folder / "out folder").mkdir()
    (folder / ".rc").write_text(output(PROGRAM, "completion") + 'lotflow() { printf "%s\\n" "$@" >.words; exit; }\n')

    keyboard, terminal = pty.openpty()
    settings = {"HOME": str(folder), "TERM": "dumb", "INPUTRC": os.devnull}
    bash = [shutil.which("bash") or "bash", "--rcfile", ".rc", "-i"]
    with subprocess.Popen(
        bash, stdin=terminal, stdout=terminal, stderr=terminal, cwd=folder, env=settings, start_new_session=True
    ) as shell:
        try:
            os.write(keyboard, f"lotflow {keys}\n".encode())
            shell.wait(timeout=60)
        finally:
            shell.kill()
            os.close(keyboard)
            os.close(terminal)
    return (folder / ".words").read_text().splitlines()


class CompletionTest(unittest.TestCase):
    def test_commands_and_their_own_options(self) -> None:
        self.assertEqual(completed("opt\tf --ev\t"), ["optimize", "f", "--evaluations"])
        self.assertEqual(completed("gen\tt\t--ti\t"), ["generate", "two-stage", "--tightness"])
        self.assertEqual(completed("check f --ev\t"), ["check", "f", "--ev"])

    def test_file_names_with_spaces_and_quotes(self) -> None:
        self.assertEqual(completed("check my\t"), ["check", "my fab's.yaml"])
        self.assertEqual(completed('check "my f\t'), ["check", "my fab's.yaml"])
        self.assertEqual(completed("simulate f --solution=my\\ f\t")[-1], "--solution=my fab's.yaml")

    def test_out_takes_only_folders(self) -> None:
        self.assertEqual(completed("simulate f --out ou\t")[-1], "out folder/")

    def test_the_value_of_an_option_is_not_taken_for_the_scenario(self) -> None:
        self.assertEqual(completed("simulate --set a.b=1:30 --json my\t")[-1], "my fab's.yaml")
        self.assertEqual(completed("simulate --set a.b= my\t")[-1], "my fab's.yaml")
        self.assertEqual(completed("simulate --seed my\t")[-1], "my")

    def test_names(self) -> None:
        self.assertEqual(completed("import tai\tmy\t"), ["import", "taillard", "my fab's.yaml"])
        self.assertEqual(completed("simulate f --rule hot\t--policy gre\t")[3::2], ["hot_first", "greedy"])
        self.assertEqual(completed("optimize f --algorithm=nsg\t")[-1], "--algorithm=nsga2")
        self.assertEqual(completed("generate two-stage --ready sp\t")[-1], "spread")

    def test_names_in_lists(self) -> None:
        self.assertEqual(completed("simulate f --rule edd,fif\t")[-1], "edd,fifo")
        self.assertEqual(completed("simulate f --rule 'edd, fif\t")[-1], "edd, fifo")
        self.assertEqual(completed("optimize f --weights make\t3,tardy\t1")[-1], "makespan=3,tardy_jobs=1")


if __name__ == "__main__":
    main()
