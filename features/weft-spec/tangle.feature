Feature: weft-spec tangle

  @spec:writing-specs#tangling
  Rule: Blocks become files

    Scenario: Several specs feed one file, which names them
      Given the project's spec "a" holds:
        """
        ```sql tangle=sql/notes.sql
        create table first (id int);
        ```
        """
      And the project's spec "b" holds:
        """
        ```sql tangle=sql/notes.sql hidden
        create table second (id int);
        ```
        """
      When weft-spec runs "tangle"
      Then the project's file "src/generated/sql/notes.sql" is:
        """
        -- Generated from specs/a.md, specs/b.md by weft-spec. Do not edit.

        create table first (id int);

        create table second (id int);
        """
      And the project's file "src/generated/sql/notes_sql.ts" contains "export const sql"

    Scenario: Output whose block is gone is removed, and a hand-written file is not
      Given the project's spec "a" holds:
        """
        ```ts tangle=old/limits.ts
        export const limit = 1;
        ```
        """
      And weft-spec has run "tangle"
      And the project's file "src/generated/mine.ts" holds:
        """
        export const mine = 1;
        """
      When "old/limits.ts" is replaced by "limits.ts" in the project's "specs/a.md"
      And weft-spec runs "tangle"
      Then the project has no "src/generated/old"
      And the project's file "src/generated/limits.ts" contains "limit = 1"
      And the project's file "src/generated/mine.ts" contains "mine = 1"

  @spec:writing-specs#chunks
  Rule: A chunk stands wherever it is named

    Scenario: An rpc joins its service, which imports a standard type
      Given the project's spec "a" holds:
        """
        ```proto tangle=proto/a/v1/tx.proto hidden
        syntax = "proto3";
        package a.v1;
        import "cosmos/base/v1beta1/coin.proto";
        service Msg {
          <<a-msg>>
        }
        ```

        ```proto name=a-msg
        rpc Swap(cosmos.base.v1beta1.Coin) returns (cosmos.base.v1beta1.Coin);
        ```
        """
      When weft-spec runs "tangle"
      Then the project's file "src/generated/proto/a/v1/tx.proto" contains "  rpc Swap("
      And the project's file "src/generated/a/v1/tx_pb.ts" contains "rpc a.v1.Msg.Swap"
      And the project's file "src/generated/cosmos/base/v1beta1/coin_pb.ts" contains "CoinSchema"

  @spec:writing-specs#files-as-people-save-them
  Rule: The way a file is saved makes no difference

    Scenario: UTF-16 with CRLF, and a tilde fence in a quote in a list
      Given the project's spec "a" holds:
        """
        - An item
          > ~~~json tangle="a b.json"
          > ["café"]
          > ~~~
        """
      And the project's file "specs/a.md" is saved as UTF-16 with CRLF
      When weft-spec runs "tangle"
      Then the project's file "src/generated/a b.json" is:
        """
        ["café"]
        """

  @spec:writing-specs#mistakes-that-stop-tangling
  Rule: Every mistake has a line, and then nothing is written

    Scenario: Five mistakes beside a sound block
      Given the project's spec "a" holds:
        """
        ```ts tangle=sound.ts
        export const sound = true;
        ```
        ```ts tangle=../outside.ts
        ```
        ```ts tangle=a.ts colour=red
        <<missing>>
        <<loop>>
        ```
        ```ts name=loop
        <<loop>>
        ```
        ```ts tangle=b.ts
        """
      When weft-spec runs "tangle"
      Then weft-spec fails with:
        """
        specs/a.md:8:1: error: the path ../outside.ts is outside the output folder, src/generated
        specs/a.md:10:19: error: unknown attribute "colour"...
        specs/a.md:11:1: error: unknown chunk "missing"...
        specs/a.md:15:1: error: chunk cycle: loop -> loop
        specs/a.md:17:1: error: unclosed fence...
        weft-spec: the specs have errors, so nothing was written
        """
      And the project has no "src"
