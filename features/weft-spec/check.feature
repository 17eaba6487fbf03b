Feature: weft-spec check

  @spec:writing-specs#checking
  Rule: One run reports every mistake at its Markdown line

    Scenario: A mistake in each language
      Given the project's spec "a" holds:
        """
        See [nothing](gone.md) and [no heading](#gone).
        ```proto tangle=proto/a.proto
        syntax = "proto3";
        message A { Missing field = 1; }
        ```
        ```ts tangle=a.ts
        export const limit: number = "ten";
        ```
        ```sql tangle=sql/a.sql
        create table notes (id int references authors, body texxt);
        create index on nowhere (id);
        ```
        ```sql tangle=sql/b.sql
        create table authors (id int primary key);
        ```
        ```sql tangle=sql/0.sql
        create table books (author int references authors);
        ```
        ```turtle tangle=a.ttl
        <urn:a> unknown:b <urn:c> .
        ```
        ```gherkin tangle=a.feature
        Not Gherkin
        ```
        """
      And the project's file "features/a.feature" holds:
        """
        @spec:a#gone
        Feature: A
        """
      When weft-spec runs "check"
      Then weft-spec fails with:
        """
        features/a.feature:1:1: error: the tag @spec:a#gone names no section: specs/a.md has no heading #gone
        specs/a.md:5:5: error: broken link gone.md: there is no file specs/gone.md
        specs/a.md:5:28: error: broken anchor: specs/a.md has no heading #gone
        specs/a.md:8:13: error: ...Missing...
        specs/a.md:11:14: error: Type 'string' is not assignable to type 'number'. (TS2322)
        specs/a.md:14:53: error: type "texxt" does not exist
        specs/a.md:15:1: error: relation "nowhere" does not exist
        specs/a.md:24:9: error: Undefined prefix "unknown:"
        specs/a.md:27:1: error: expected: ...got 'Not Gherkin'
        9 errors, 0 warnings
        """

    Scenario: Drift, as text, as JSON and for GitHub
      Given the project's spec "a" holds:
        """
        ```json tangle=a.json
        [1]
        ```
        """
      And weft-spec has run "tangle"
      And weft-spec has run "check"
      When "[1]" is replaced by "[2]" in the project's "src/generated/a.json"
      And weft-spec runs "check --format github"
      Then weft-spec fails with:
        """
        ::error file=specs/a.md,line=6,col=1,title=drift::drift: src/generated/a.json differs at its line 1...
        1 error, 0 warnings
        """
      When weft-spec runs "check --json"
      Then weft-spec fails with:
        """
        {
          "problems": [
            {
              "file": "specs/a.md",
              "line": 6,
              "column": 1,
              "severity": "error",
              "kind": "drift",
              "message": "drift: ..."
            }
          ]
        }
        """

  @spec:writing-specs#the-shape-of-a-spec
  Rule: A spec has a status, and a module's spec has the usual sections

    Scenario: No status and no rationale
      Given the project's file "specs/modules/a.md" holds:
        """
        # A
        ## Overview
        ## Motivation
        ## Transaction Messages and Types
        ## Identifiers
        ## Indexing and Queries
        """
      When weft-spec runs "check"
      Then weft-spec fails with:
        """
        specs/modules/a.md:1:1: error: missing status...
        specs/modules/a.md:1:1: error: missing required section "Rationale"
        2 errors, 0 warnings
        """

  @spec:writing-specs#wire-compatibility
  Rule: A change that would break clients is reported

    Scenario: A field may be added, but may not change its type
      Given the project's spec "a" holds:
        """
        ```proto tangle=proto/a.proto
        syntax = "proto3";
        package a;
        message A {
          string name = 1;
        }
        ```
        """
      And the project is committed to git
      When "string name = 1;" is replaced by "uint64 name = 1; bool added = 2;" in the project's "specs/a.md"
      And weft-spec has run "tangle"
      And weft-spec runs "check --against HEAD"
      Then weft-spec fails with:
        """
        specs/a.md:9:3: error: breaks wire compatibility with HEAD: Field "1" ... changed type from "string" to "uint64"...
        1 error, 0 warnings
        """

    Scenario: An unknown revision
      When weft-spec runs "check --against nowhere"
      Then weft-spec fails with:
        """
        weft-spec: "nowhere" is not a git revision of ...
        """
