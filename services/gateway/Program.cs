return await ServiceHost.Run("gateway", args, new Routing.GatewayService.Gateway());
