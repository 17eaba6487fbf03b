Feature: The oracle worker

  @spec:oracle-worker#running-a-worker
  Rule: A worker opens its commitment after a restart

    Scenario: It is killed between committing and sharing
      Given a pool of 2 oracles with a quorum of 2 and '{"commit_timeout": "600s", "reveal_timeout": "600s"}'
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1
      And workers are running for "bob"
      When the worker of bob has logged "sent MsgCommit"
      And the worker of bob is killed
      And carol has committed to the result "true"
      And carol has shared the result "true"
      And workers are running for "bob"
      And the request comes to VOTING
      And carol has voted for the result "true"
      And the request comes to CONSENSUS
      Then the request's oracles are:
        | status | earned | bond | available |
        | VOTED  | 50     | 1000 | yes       |
        | VOTED  | 50     | 1000 | yes       |
      And the worker of bob stops cleanly on a signal

  @spec:oracle-worker#functions @spec:oracle-worker#determinism
  Rule: A function sees the ledger and the time of its request's block

    Scenario: Later data does not count, and code that is random gives an error
      Given a pool of 1 oracle with a quorum of 1 and '{"commit_timeout": "600s"}'
      And erin has stored the claim early:
        """
        :a s:depth 30 .
        """
      And heidi has registered the function:
        """
        SELECT ?depth ?requester (STR(NOW()) AS ?now) { GRAPH ?claim { ?sample ?property ?depth } xrn:request xrn:requester ?requester }
        """
      And heidi has registered the function "ASK { FILTER (RAND() < 0.5) }"
      And grace has made 1 request of function 1
      And grace has made 1 request of function 2
      And erin has stored the claim late:
        """
        :b s:depth 60 .
        """
      When "weft oracle run --from bob --until-idle" is run
      Then the command prints "RAND() is random"
      And the results of the requests are:
        | ?depth\t?requester\t?now\n30\t<$grace>\t"TIME"\n |
        | error                                            |

  @spec:oracle-worker#time-and-memory
  Rule: A function that never ends times out, at its curator's cost

    Background:
      Given a pool of 1 oracle with a quorum of 1 and '{"commit_timeout": "600s"}'
      And heidi has registered the function:
        """
        SELECT (COUNT(*) AS ?count) {
          VALUES ?a { 0 1 2 3 4 5 6 7 8 9 } VALUES ?b { 0 1 2 3 4 5 6 7 8 9 } VALUES ?c { 0 1 2 3 4 5 6 7 8 9 }
          ?s1 ?p1 ?o1 . ?s2 ?p2 ?o2 . ?s3 ?p3 ?o3 . ?s4 ?p4 ?o4 . ?s5 ?p5 ?o5 . ?s6 ?p6 ?o6 .
          ?s7 ?p7 ?o7 . ?s8 ?p8 ?o8 . ?s9 ?p9 ?o9 . ?s10 ?p10 ?o10 . ?s11 ?p11 ?o11 . ?s12 ?p12 ?o12
        }
        """
      And grace has made 1 request of function 1

    Scenario: The worker asks for time, gives up and stays silent
      Given 301 seconds have passed
      And workers are running for "bob" with "--time-limit 2s"
      When the worker of bob has logged "sent MsgHeartbeat"
      And the worker of bob has logged "giving up"
      And 900 seconds have passed
      Then the request is in TIMED_OUT, round 1
      And the request's oracles are:
        | status    | earned | bond | available |
        | TIMED_OUT | 0      | 1000 | yes       |
      And 50uxrn have been burnt since genesis
      And the worker of bob stops cleanly on a signal
