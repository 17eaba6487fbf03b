Feature: Serve the application over ABCI

  @spec:abci#start-a-chain @spec:abci#finalize-and-commit-a-block @spec:abci#query @spec:abci#socket-frames
  Rule: An engine runs a chain over either protocol

    Scenario Outline: Over <how>
      Given an engine has started a chain over <how>
      And the engine has made 2 more blocks, each with a payment
      Then the application is at height 3
      And a query over ABCI shows that zoe holds 10uxrn
      And the engine's echo comes back
      And the engine's Commit is refused with "there is no finalized block"

      Examples:
        | how           |
        | TCP           |
        | a Unix socket |
        | gRPC          |

  @spec:abci#check-a-transaction
  Rule: Checks that overlap keep their order

    Scenario: Forty payments of one sender
      Given an engine has started a chain
      When the engine checks 40 payments of alice without waiting for answers
      Then each passes, and the first sent again gets "sdk/32"

    Scenario: Before the chain has a state
      Given an engine is connected
      When the engine checks the payments "alice, garbage"
      Then the results are "sdk/26, sdk/2"

  @spec:abci#socket-frames
  Rule: A bad frame closes its own connection and harms nothing

    Scenario: Each kind, in turn
      Given an engine has started a chain
      Then another connection that sends the bytes 03ffffff is told "not protobuf" and closed
      And another connection that sends the bytes 81808040 is told "larger than 134217728 bytes" and closed
      And another connection that sends the bytes ffffffffffffffffff01 is told "larger than" and closed
      And another connection that sends the bytes 80808080808080808080 is told "no varint" and closed
      And another connection that sends the bytes 00 is told "no request of ABCI 2.0" and closed
      And another connection that sends the bytes 060a040a026f6b03aa0100 is told "ok" and closed
      When another connection leaves in the middle of a frame
      And the engine has made 1 more block, each with a payment
      Then the application is at height 2

  @spec:abci#finalize-and-commit-a-block
  Rule: Only the block that is due changes the state

    Scenario: Calls out of turn
      Given an engine has started a chain
      Then the engine's block of height 9 is refused with "block 2 is due, not block 9"
      And the engine's block without a time is refused with "a block needs a time"
      And the engine's InitChain is refused with "already at height 1"
      And the application is at height 1

    Scenario: A block before InitChain
      Given an engine is connected
      Then the engine's next block is refused with "InitChain comes first"

    @spec:validators#serving-cometbft
    Scenario: The engine restarts before Commit
      Given an engine has started a chain
      When the engine restarts after finalizing a payment, and sends that block again
      Then the results are "ok"
      And a query over ABCI shows that zoe holds 5uxrn

    Scenario: A block that cannot be run
      Given a module that halts the chain at height 2
      And an engine has started a chain
      Then the engine's next block stops the node with "it cannot go on"

  @spec:abci#finalize-and-commit-a-block
  Rule: The retain height keeps what the operator, snapshots and evidence need

    Scenario Outline: <case>
      Given the setting "min-retain-blocks" is "<least>"
      And the setting "state-sync.snapshot-interval" is "<interval>"
      And the genesis has "consensus_params.evidence.max_age_num_blocks" set to '"<age>"'
      And an engine has started a chain
      And the engine has made 6 more blocks, each with a payment
      Then the retain height is <height>

      Examples:
        | case                | least | interval | age | height |
        | No setting          | 0     | 0        | 1   | 0      |
        | The setting         | 2     | 0        | 1   | 5      |
        | Two snapshots       | 2     | 2        | 1   | 3      |
        | Evidence            | 2     | 2        | 5   | 2      |
        | More than there are | 2     | 0        | 7   | 0      |
