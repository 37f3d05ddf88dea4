<server name = 'web'
        owner='R&#38;D'>
    <port>80</port> <!-- public -->
</server>
