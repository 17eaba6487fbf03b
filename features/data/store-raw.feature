@spec:data#store-raw-data
Feature: Store raw data

  Rule: Bytes are stored under their hash

    Scenario: Bytes are stored and read back
      Given note is the hash of "hello"
      When alice sends "weft.data.v1.MsgStoreRaw":
        """
        {"signer": "$alice", "data": "aGVsbG8="}
        """
      Then the response's URI is that of note under "da"
      When "weft.data.v1.Query/Raw" is queried with '{"id": "$note"}'
      Then the answer has '{"data": "aGVsbG8="}'

    Scenario: A byte is paid for in the transaction, the hash and the store
      Then 1000 more bytes of raw cost alice about 45000 more gas

  Rule: A parameter limits the size

    Scenario: No bytes, the most, and one more
      Given the genesis has "app_state.data.params.max_raw_bytes" set to "100"
      When alice stores 0 bytes of raw data
      Then the transaction fails with "data/5"
      When alice stores 100 bytes of raw data
      Then the transaction succeeds
      When alice stores 101 bytes of raw data
      Then the transaction fails with "data/5"
