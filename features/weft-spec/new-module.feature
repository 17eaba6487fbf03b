Feature: A new module, and what lowers its status

  Background:
    Given the project's file "package.json" holds:
      """
      {}
      """
    And weft-spec has run "new module field-notes"

  @spec:writing-specs#starting-a-module @spec:writing-specs#tutorials
  Rule: A new module passes at once

    Scenario: Its scenarios and its tutorial pass against a node
      When weft-spec runs "test"
      Then weft-spec ends with "3 passed, 0 failed"
      And the project's sections are:
        | write-a-note | implemented |
        | identifiers  | implemented |
        | read-a-note  | implemented |
        | cli-tutorial | implemented |
      And the project's file "reports/specs/modules/field-notes.html" contains "5 lines covered, 0 missed"
      When weft-spec runs "new module field-notes"
      Then weft-spec fails with:
        """
        weft-spec: specs/modules/field-notes.md exists already; choose another name
        """

  @spec:writing-specs#tutorials
  Rule: A tutorial cannot rot

    Scenario: Files, captured values and failures work, and stale output is found at its line
      Given the project's spec "a" holds:
        """
        ## Tutorial
        ```console dev="--prefix farm"
        $ weft keys show bob \
            --address
        <BOB>
        $ false # fails
        ```
        ```text input=note.txt
        To $BOB, for $PRICE
        ```
        ```console
        $ cat note.txt
        To farm1..., for $PRICE
        $ echo today
        yesterday
        ```
        """
      When weft-spec runs "tutorial a"
      Then weft-spec fails with:
        """
        specs/a.md:18:1: error: the output is not what the tutorial shows
        $ echo today
        today
        expected:
        yesterday
        """

  @spec:writing-specs#evidence-and-status @spec:writing-specs#the-gate
  Rule: Status falls with the evidence

    Background:
      Given "## CLI Tutorial" is replaced by "## Commands" in the project's "specs/modules/field-notes.md"

    Scenario: A handler is broken
      Given "storeNote(context, author, text);" is replaced by "" in the project's "src/modules/field-notes/msgs.ts"
      When weft-spec runs "test field-notes"
      Then weft-spec fails with:
        """
        ...
        specs/modules/field-notes.md:...: error: the spec says Implemented, but "Write a note" is failing...
        ...
        """

    Scenario: A scenario is deleted
      Given all from "Rule: A note has text" is deleted from the project's "features/field-notes/write-note.feature"
      When weft-spec runs "test field-notes"
      Then weft-spec fails with:
        """
        ...
        ... says Implemented, but "Write a note" is partial: no scenario got the error field-notes/2
        ...
        1 passed, 1 failed
        """

    Scenario: An error is declared and never returned
      Given "export const invalidNote" is replaced by "export const rude = { codespace: 'field-notes', code: 3 }, invalidNote" in the project's "specs/modules/field-notes.md"
      And weft-spec has run "tangle"
      When weft-spec runs "test field-notes"
      Then weft-spec fails with:
        """
        ...
        ... says Implemented, but "Write a note" is partial: no scenario got the error field-notes/3
        ...
        2 passed, 1 failed
        """
