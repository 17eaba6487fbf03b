Feature: Roll back and restore

  @spec:validators#rollback @spec:store#rollback
  Rule: A rollback undoes the last block

    Scenario: On the embedded producer
      Given alice has sent 5uxrn to zoe
      And alice has sent 7uxrn to zoe
      When "weft rollback" is run
      Then the command fails with one line that contains "another process is using it"
      When the node has stopped
      And "weft rollback" is run
      Then the command prints "Rolled back state to height 2 and hash "
      And zoe holds 5uxrn
      When alice has sent 1uxrn to zoe
      Then zoe holds 6uxrn

    Scenario: Under an engine, which runs the block again
      Given the setting "state-sync.snapshot-interval" is "2"
      And an engine has started a chain
      And the engine has made 1 more block, each with a payment
      And the application lists snapshots of the heights "2"
      And the application has stopped
      And "weft rollback --home application" has been run
      Then nothing was written to "application/data/snapshots/2-1"
      When "weft rollback --home application" is run
      Then the command fails with one line that contains "the lowest height is 1"
      And restarted at height 1, the application reaches the same app hashes

  @spec:validators#snapshots @spec:store#restoring-a-snapshot
  Rule: A snapshot fills an empty state

    Background:
      Given alice has sent 5uxrn to zoe
      And alice has sent 7uxrn to zoe
      And the node has stopped

    Scenario: A home that has lost its state replays the later blocks
      Given "weft snapshots export --height 2" has been run
      When "weft snapshots list" is run
      Then the command prints "height: 2 format: 1 chunks: 1"
      When "weft snapshots restore 2" is run
      Then the command fails with one line that contains "needs an empty state"
      Given the node's state has been lost
      And "weft snapshots restore 2 1" has been run
      Then zoe holds 12uxrn

    Scenario: A home with no blocks goes on from the snapshot
      Given "weft snapshots export --output state.snapshot" has been run
      And the node's config folder has been copied to the home "copy"
      When "weft snapshots restore state.snapshot --home copy --app-hash 00" is run
      Then the command fails with one line that contains "not the trusted one"
      Given "weft snapshots restore state.snapshot --home copy" has been run
      When the node has been started with "weft start --home copy --free-ports --json --consensus.timeout_commit 50ms"
      And alice has sent 1uxrn to zoe
      Then zoe holds 13uxrn

    Scenario: A damaged file is refused
      Given "weft snapshots export" has been run
      And "weft snapshots dump 3" has been run
      And "weft snapshots delete 3" has been run
      And the file "3-1.snapshot" has a flipped bit near its end
      When "weft snapshots load 3-1.snapshot" is run
      Then the command fails with one line that contains "chunk 0 is corrupt or missing"
      And nothing was written to "home/data/snapshots/3-1"
      Given the file "3-1.snapshot" has lost its end
      When "weft snapshots load 3-1.snapshot" is run
      Then the command fails with one line that contains "chunk 0 is corrupt or missing"
      When "weft snapshots load home/home.json" is run
      Then the command fails with one line that contains "is not a snapshot"
