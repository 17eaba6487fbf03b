Feature: The change stream

  @spec:indexer#cursors
  Rule: An outage or a crash loses nothing

    Scenario: The chain goes on while a sink is down, and the sink catches up
      Given a queue named "events"
      And the sqs sink is current
      When the queue goes down
      And 3 blocks have passed
      And the sqs sink is failing
      And the queue comes back
      Then the queue has got the blocks "1, 2, 3, 4"

    @spec:indexer#logs @spec:index-queues#sqs
    Scenario: The node is killed while a sink is behind
      Given a node's process runs with a queue in its environment
      And the sqs sink is current
      When the queue goes down
      And 2 blocks have passed
      And the sqs sink is failing
      And the streaming node's process is killed
      And the queue comes back
      And a node's process runs with a queue in its environment
      Then the queue has got the blocks "1, 2, 3"
      And the sinks' log has "a sink is failing" and not "streaming changes"

  @spec:indexer#pruning-waits
  Rule: Pruning waits for the slowest sink

    Scenario: A state outlives its time until the sink has passed it
      Given the setting "pruning" is "everything"
      And a queue named "events"
      And the sqs sink is current
      When the queue goes down
      And 20 blocks have passed
      Then the state of height 1 is kept
      When the queue comes back
      And the sqs sink is current
      And 10 blocks have passed
      Then the state of height 1 is pruned

  @spec:indexer#starting-over
  Rule: A sink starts over from the state when no record follows its position

    Scenario: A sink is first turned on for a chain that has blocks
      Given alice sends 5uxrn to zoe
      And the node has stopped
      And a queue named "events"
      When 1 block has passed
      Then the queue has got, for height 2:
        """
        [{"type": "reset", "data": {"height": "2"}},
         {"type": "account-balance", "data": {"address": "$zoe", "balance": "5"}}]
        """
      And the queue has got the blocks "3"

    Scenario: Blocks that the sink has taken are reverted while it is down
      Given a queue named "events"
      And the chain is marked for a revert
      And 2 blocks have passed
      And the sqs sink is current
      When the queue goes down
      And the chain reverts to the mark
      And 3 blocks have passed
      And the queue comes back
      Then the queue has got the blocks "1, 2, 3, 2, 3, 4"
      And the queue has got, for height 1:
        """
        [{"type": "reset"}]
        """

  @spec:indexer#stopping-on-an-error
  Rule: With stop-node-on-err a failing listener stops the node, which can recover

    Background:
      Given the setting "streaming.abci.stop-node-on-err" is "true"
      And a plugin

    Scenario: At start-up
      Given the plugin fails at start-up
      When "weft dev --home home --free-ports --log_level error --streaming.abci.stop-node-on-err" is run with the plugin in COSMOS_SDK_ABCI
      Then the command fails with one line that contains "failed to load streaming plugin: the plugin ended with 1: the plugin is broken"
      When the plugin is mended
      And a running node
      Then the plugin has had "FinalizeBlock 1, Commit 1"

    Scenario: At FinalizeBlock, before the block is committed
      Given a running node
      When the plugin fails at FinalizeBlock
      Then the next block stops the node with "FinalizeBlock listening hook failed at height 2"
      When the plugin is mended
      Then the streaming node is at height 1
      When 1 block has passed
      Then the plugin has had "FinalizeBlock 1, Commit 1, FinalizeBlock 2, Commit 2"

    Scenario: At Commit, with a rollback
      Given a running node
      When the plugin fails at Commit
      Then the next block stops the node with "Commit listening hook failed at height 2"
      When the plugin is mended
      And "weft rollback" is run
      Then the command prints "Rolled back state to height 1 and hash"
      When 1 block has passed
      Then the plugin has had "FinalizeBlock 1, Commit 1, FinalizeBlock 2, FinalizeBlock 2, Commit 2"
      And the plugin's last block is the node's, with 0 transactions

    Scenario: At Commit, without a rollback
      Given a running node
      When the plugin fails at Commit
      Then the next block stops the node with "the plugin is broken"
      When the plugin is mended
      Then the streaming node is at height 2
      And the plugin has had "FinalizeBlock 1, Commit 1, FinalizeBlock 2, FinalizeBlock 2, Commit 2"

  @spec:indexer#stopping-on-an-error
  Rule: A setting that can never work stops the start-up

    Scenario Outline: <flags>
      Given a bystander, a server that expects no request
      When "weft dev --temp <flags>" is run
      Then the command fails with one line that contains "<reason>"

      Examples:
        | flags                                              | reason                           |
        | --index sqlite                                     | or a URL such as postgres://     |
        | --sparql.update-url fuseki                         | starts with http://              |
        | --streaming.sqs.queue-url $bystander/1/queue       | needs S3_LARGE_MSG_BUCKET_NAME   |

  @spec:indexer#status
  Rule: The status shows each sink

    Scenario: A sink that is level
      Given a queue named "events"
      And the sqs sink is current
      When "weft index status -o json" is run
      Then the command prints JSON that has:
        """
        {"height": "1", "sinks": [{"name": "sqs", "height": "1", "state": "current"}]}
        """

    Scenario: No sink
      Given a running node
      When "weft index status" is run
      Then the command prints "No sink is on"
      When "weft index sql 'SELECT 1'" is run
      Then the command fails with one line that contains "start it with --index embedded"

  @spec:indexer#who-may-manage-an-index
  Rule: No foreign web page, and on a real chain nobody without the home, manages an index

    Scenario: A development chain
      Then posts to "/index/rebuild" are answered so:
        | header         | value               | status |
        | accept         | */*                 | 200    |
        | origin         | https://example.org | 403    |
        | host           | example.org         | 403    |
        | sec-fetch-site | cross-site          | 403    |
        | content-type   | text/plain          | 415    |

    Scenario: Another chain
      Given "weft init --home real" has been run
      And the node has been started with "weft start --home real --free-ports --json"
      When "weft index rebuild" is run
      Then the command succeeds
      And posts to "/index/sql" are answered so:
        | header        | value        | status |
        | accept        | */*          | 401    |
        | authorization | Bearer guess | 401    |
