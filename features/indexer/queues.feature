Feature: Queues and plugins

  @spec:index-queues#sqs
  Rule: A queue gets each block, transaction and change as JSON

    Scenario: A send
      Given a queue named "events"
      When alice sends 5uxrn to zoe
      Then the queue has got, for height 1:
        """
        [{"type": "supply", "data": {"denom": "uxrn"}},
         {"type": "module-params", "data": {"moduleName": "bank", "params": {"default_send_enabled": true}}}]
        """
      And the queue has got, for height 2:
        """
        [{"type": "block", "data": {"txCount": 1}},
         {"type": "tx", "data": {"signers": ["$alice"], "result": {"code": 0}, "tx": {"body": {"messages": [{"to_address": "$zoe"}]}}}},
         {"type": "account", "data": {"@type": "/cosmos.auth.v1beta1.BaseAccount", "address": "$alice", "sequence": "1"}},
         {"type": "account-balance", "data": {"address": "$zoe", "balance": "5", "denom": "uxrn"}},
         {"type": "state-change", "data": {"module": "auth", "collection": "account_by_number", "value": "$zoe"}}]
        """
      When zoe sends 5uxrn to bob
      Then the queue has got, for height 3:
        """
        [{"type": "account-balance", "data": {"address": "$zoe", "balance": "0", "denom": "uxrn"}}]
        """

    Scenario: A FIFO queue
      Given a queue named "events.fifo"
      When alice sends 5uxrn to zoe
      Then each message has the group "weft-dev" and an id of its own

  @spec:index-queues#batches-and-large-messages
  Rule: Batches keep to SQS's limits, and what fails of one is sent again

    Background:
      Given a queue named "events"
      And the sqs sink is current

    Scenario: Part of a batch fails twice
      Given the queue fails each "block" message 2 times
      When alice sends 5uxrn to zoe
      Then the queue has got the blocks "1, 2"
      And the queue has got no message twice, in batches within SQS's limits

    Scenario: Part of a batch keeps failing
      Given the queue fails each "block" message 1000 times
      When alice sends 5uxrn to zoe
      Then the sqs sink is failing with "the queue refused block-0: InternalError"

    Scenario: A large message
      When alice stores a graph of 130000 bytes
      Then the bucket holds "tx-h2-i1.json", a "tx" message that the queue points to
      And the queue has got no message twice, in batches within SQS's limits

    Scenario: A message that the queue will never take
      Given the queue blames the sender for each "tx" message
      When alice sends 5uxrn to zoe
      Then the bucket holds "tx-h2-i1.json", a "tx" message that the queue points to

  @spec:index-queues#the-plugin
  Rule: A plugin gets ABCI's messages and the changes of the chosen stores

    Scenario: A send
      Given a plugin on a unix socket
      And the setting "streaming.abci.keys" is "bank"
      When alice sends 77uxrn to zoe
      Then the plugin has had "FinalizeBlock 1, Commit 1, FinalizeBlock 2, Commit 2"
      And the plugin's last block is the node's, with 1 transaction
      And the plugin's last commit changed only "bank", with a value "77"

    Scenario: A failing plugin is started again, and misses nothing
      Given a plugin
      And the plugin sink is current
      When the plugin fails at FinalizeBlock
      And 2 blocks have passed
      Then the plugin sink is failing with "the plugin is broken"
      When the plugin is mended
      Then the plugin has had "FinalizeBlock 1, Commit 1, FinalizeBlock 2, Commit 2, FinalizeBlock 3, Commit 3"
