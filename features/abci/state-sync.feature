@spec:abci#state-sync @spec:store#snapshots @spec:store#restoring-a-snapshot
Feature: State sync

  Background:
    Given the setting "state-sync.snapshot-interval" is "2"
    And an engine has started a chain
    And the engine has made 2 more blocks, each with a payment
    And the application lists snapshots of the heights "2"

  Rule: A node keeps its most recent snapshots

    Scenario: The third replaces the first
      Given the engine has made 1 more block, each with a payment
      And the application lists snapshots of the heights "4, 2"
      And the engine has made 2 more blocks, each with a payment
      Then the application lists snapshots of the heights "6, 4"

  Rule: A new node takes only the state that has the trusted app hash

    Background:
      Given a new node has connected

    Scenario: A corrupt chunk is fetched again
      Then offering it the snapshot gets ACCEPT
      And giving it the corrupt chunk gets RETRY
      And the new node has no state
      And giving it the true chunk gets ACCEPT
      And from height 2 the new node reaches the same app hashes

    Scenario: A forged snapshot leaves nothing behind
      Then offering it the snapshot with the hash of a forged chunk gets ACCEPT
      And giving it the forged chunk gets REJECT_SNAPSHOT
      And the new node has no state
      And offering it the snapshot gets ACCEPT
      And giving it the true chunk gets ACCEPT
      And from height 2 the new node reaches the same app hashes

    Scenario: Offers and chunks that cannot be used
      Then giving it the true chunk gets ABORT
      And offering it the snapshot in another format gets REJECT_FORMAT
      And offering it the snapshot under another app hash gets REJECT
      And offering it the snapshot with its metadata cut short gets REJECT
      And offering the old node the snapshot gets ABORT
      And offering it the snapshot gets ACCEPT
      And giving it the second chunk gets RETRY_SNAPSHOT
      And the new node has no state
