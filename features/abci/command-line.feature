Feature: weft abci

  @spec:abci-cli#calls @spec:abci-cli#console-and-batch @spec:abci-cli#the-kvstore
  Rule: It prints each answer as abci-cli does

    Scenario: A console
      Given the example "kvstore" is served
      Then "weft abci console --address $abci" gives this transcript:
        """
        > echo hi
        -> code: OK
        -> data: hi
        -> data.hex: 0x6869

        > check_tx "oak"
        -> code: 2

        > prepare_proposal "oak:1" "elm"
        -> code: OK
        -> log: Succeeded. Tx: oak=1

        > process_proposal "oak==1"
        -> code: OK
        -> status: PROCESS_PROPOSAL_STATUS_REJECT

        > finalize_block "oak=1 2" 0x656C6D
        -> code: OK
        -> code: OK
        -> code: OK
        -> data.hex: 0x0400000000000000

        > commit
        -> code: OK

        > query "oak"
        -> code: OK
        -> log: exists
        -> height: 0
        -> key: oak
        -> key.hex: 6F616B
        -> value: 1 2
        -> value.hex: 312032
        """

    Scenario: A persisted kvstore over gRPC, one command at a time
      Given the example "kvstore --persist state --abci grpc" is served
      And "weft abci --abci grpc --address $abci finalize_block oak=1" has been run
      And "weft abci commit --abci grpc --address $abci" has been run
      When the server is sent SIGKILL
      And "weft abci --address $abci info" is run
      Then the command fails with one line that contains "nothing listens there"
      Given the example "kvstore --persist state" is served
      When "weft abci --address $abci -v query oak" is run
      Then the command prints "> query oak"
      And the command prints "-> value: 1"

  @spec:abci-cli#console-and-batch
  Rule: A mistake stops a batch, but not a console

    Scenario: An unknown command, bad hex and an open quote
      Given the example "kvstore" is served
      When "weft abci batch --address $abci" is given the lines:
        """
        # Nothing yet

        check_tx 0xZZ
        """
      Then the command fails with one line that contains "line 3: "
      When "weft abci console --address $abci" is given the lines:
        """
        plant
        query
        query "oak
        echo onward
        """
      Then the command prints '"plant" is no command'
      And the command prints "usage: query <data>"
      And the command prints "is not closed"
      And the command prints "-> data: onward"
      When "weft abci batch --address $abci" is given "ECHO hi" in UTF-16 with CRLF
      Then the command prints "-> data.hex: 0x6869"

  @spec:abci-cli#verbs-from-before-abci-20 @spec:abci-cli#test
  Rule: The verbs from before ABCI 2.0 work

    Scenario: The kvstore
      Given the example "kvstore" is served
      Then "weft abci --verbose --address $abci batch" gives this transcript:
        """
        > deliver_tx "oak"
        -> code: OK

        > deliver_tx "elm=2"
        -> code: OK

        > info
        -> code: OK
        -> data: {"size":2}
        -> data.hex: 0x7B2273697A65223A327D

        > commit
        -> code: OK
        -> data.hex: 0x0400000000000000

        > query "oak"
        -> code: OK
        -> log: exists
        -> height: 1
        -> value: oak
        -> value.hex: 6F616B
        """
      When "weft abci test --address $abci" is run
      Then the command prints "Passed test: Query"

    @spec:abci-cli#the-counter
    Scenario: The counter
      Given the example "counter" is served
      Then "weft abci --verbose --address $abci batch" gives this transcript:
        """
        > set_option serial on
        -> code: OK

        > check_tx 0xff
        -> code: OK

        > deliver_tx 0x00
        -> code: OK

        > check_tx 0x00
        -> code: 2
        -> log: Invalid nonce. Expected >= 1, got 0

        > deliver_tx 0x04
        -> code: 2
        -> log: Invalid nonce. Expected 1, got 4

        > deliver_tx 0x000000000000000001
        -> code: 1
        -> log: Max tx size is 8 bytes, got 9

        > commit
        -> code: OK
        -> data.hex: 0x0000000000000001
        """
      When "weft abci test --address $abci" is run
      Then the command prints "Passed test: Query"
